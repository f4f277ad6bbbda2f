// Long names, shortened so that they still differ. pictures/names.py does the same.
import { clipped } from "./look.js";

/** The whole words that would take up half of the room, or else all that would be left.
 * @param {string[]} letters @param {number} room */
function beginning(letters, room) {
  const kept = letters.slice(0, Math.max(1, room - 1));
  const space = kept.indexOf(" ", Math.floor(room / 2));
  return (space < 0 ? kept : kept.slice(0, space)).join("");
}

/** How many letters these names can do without at their start.
 * @param {string[][]} group @param {number} most */
function sharedLength(group, most) {
  const [first] = group;
  let shared = 0;
  // Every name keeps at least its last letter.
  while (group.every((name) => name.length > shared + 1 && name[shared] === first[shared])) {
    shared++;
  }
  const wholeWords = first.slice(0, shared).lastIndexOf(" ") + 1;
  if (wholeWords) return wholeWords;
  const longest = group.reduce((length, name) => Math.max(length, name.length), 0);
  return Math.min(shared, longest - (most - 1));
}

/**
 * Each label's short form, once its first `dropped` letters have been left out.
 * @param {string[]} labels @param {number} most @param {number} dropped
 * @returns {Map<string, string>}
 */
function shortForms(labels, most, dropped) {
  const lead = dropped ? "…" : "";
  const room = most - lead.length;
  const rest = (/** @type {string} */ label) => [...label].slice(dropped);
  /** @type {Map<string, string[]>} */
  const groups = new Map();
  for (const label of labels) {
    const start = beginning(rest(label), room);
    if (!groups.has(start)) groups.set(start, []);
    groups.get(start)?.push(label);
  }
  const forms = new Map();
  for (const group of groups.values()) {
    const shared = group.length > 1 ? sharedLength(group.map(rest), most) : 0;
    const tooLong = (/** @type {string} */ label) => rest(label).length > room;
    const further =
      shared > 0 && group.some(tooLong) ? shortForms(group, most, dropped + shared) : undefined;
    for (const label of group) {
      if (further && tooLong(label)) forms.set(label, further.get(label));
      else forms.set(label, lead + clipped(rest(label).join(""), room));
    }
  }
  return forms;
}

// With fewer letters than this, two ellipses would leave next to nothing of a name.
const LEAST_ROOM = 5;
/** @type {WeakMap<string[], Map<number, string[]>>} A canvas asks again at every frame. */
const known = new WeakMap();

/**
 * Names of at most `most` letters. "Manufacture of textiles" among its like becomes "…textiles".
 * @param {string[]} labels @param {number} most @returns {string[]}
 */
export function shortNames(labels, most) {
  const byLength = known.get(labels) ?? new Map();
  known.set(labels, byLength);
  if (!byLength.has(most)) byLength.set(most, shortened(labels, most));
  return byLength.get(most);
}

/** @param {string[]} labels @param {number} most */
function shortened(labels, most) {
  if (most < LEAST_ROOM) return labels.map((label) => clipped(label, most));
  const forms = shortForms([...new Set(labels)], most, 0);
  const uses = new Map();
  for (const form of forms.values()) uses.set(form, (uses.get(form) ?? 0) + 1);
  return labels.map((label) => {
    const form = forms.get(label) ?? label;
    if (uses.get(form) === 1 || !form.startsWith("…")) return form;
    // "Retail of cars" and "Export of cars" both need some of their beginning after all.
    const start = [...label].slice(0, Math.floor(most / 3)).join("");
    return clipped(start + form, most);
  });
}
