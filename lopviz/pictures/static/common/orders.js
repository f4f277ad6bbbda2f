// Orderings: the items, first to last. They travel as `arrays.packed_order` writes them.
/** @typedef {Uint16Array} Order */

/** @param {string} base64 */
export function bytesOf(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = letters.charCodeAt(k);
  return bytes;
}

/** @param {string} base64 @returns {Order} */
export const unpacked = (base64) => new Uint16Array(bytesOf(base64).buffer);
/** @param {Order} order */
export const packed = (order) =>
  btoa(Array.from(new Uint8Array(order.buffer), (byte) => String.fromCharCode(byte)).join(""));
/** @param {number} n @returns {Order} */
export const asGiven = (n) => Uint16Array.from({ length: n }, (_, item) => item);
/** @param {Order} first @param {Order} second */
export const same = (first, second) => first.every((item, position) => item === second[position]);

/** Each item's position. @param {Order} order */
export function positionsOf(order) {
  const positions = new Uint16Array(order.length);
  for (let position = 0; position < order.length; position++) positions[order[position]] = position;
  return positions;
}

/** @param {Order} order @param {number} item @param {number} target @returns {Order} */
export function inserted(order, item, target) {
  const source = order.indexOf(item);
  const result = order.slice();
  if (source < target) result.copyWithin(source, source + 1, target + 1);
  else result.copyWithin(target + 1, target, source);
  result[target] = item;
  return result;
}

/**
 * A true ordering on the way from one to another: each item has gone `share` of its distance.
 * @param {Order} from @param {Order} to @param {number} share @returns {Order}
 */
export function between(from, to, share) {
  const [start, end] = [positionsOf(from), positionsOf(to)];
  const place = (/** @type {number} */ item) => start[item] + share * (end[item] - start[item]);
  return from.slice().sort((a, b) => place(a) - place(b));
}
