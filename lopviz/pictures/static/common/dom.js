// Small helpers for building a picture. Users' text is only ever set as text, never as HTML.

// Safari has this only from 17.4. Every picture imports this file, so every picture may use it.
AbortSignal.any ??= (signals) => {
  const joined = new AbortController();
  for (const signal of signals) {
    if (signal.aborted) joined.abort();
    signal.addEventListener("abort", () => joined.abort(), { signal: joined.signal });
  }
  return joined.signal;
};

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean>} attributes
 */
export function element(parent, tag, attributes = {}, words = "") {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.textContent = words;
  return parent.appendChild(node);
}

/** @param {Element} parent @param {string} classes */
export function box(parent, classes) {
  return element(parent, "div", { class: classes });
}

/** @param {Element} parent @param {string} words @param {() => void} action */
export function button(parent, words, action, label = "") {
  const node = element(parent, "button", label ? { "aria-label": label, title: label } : {}, words);
  node.onclick = action;
  return node;
}

/**
 * @param {Element} parent
 * @param {string} label
 * @param {Record<string, string>} options Each value's words.
 * @param {(value: string) => void} action
 */
export function select(parent, label, options, action) {
  const node = element(parent, "select", { "aria-label": label, title: label });
  for (const [value, words] of Object.entries(options)) element(node, "option", { value }, words);
  node.onchange = () => action(node.value);
  return node;
}

/**
 * A slider from 0 to `max`.
 * @param {Element} parent @param {string} label @param {number} max
 * @param {(value: number) => void} action
 */
export function slider(parent, label, max, action) {
  const node = element(parent, "input", { type: "range", min: 0, max, "aria-label": label });
  node.oninput = () => action(node.valueAsNumber);
  return node;
}

/** Writing the same words again would make a screen reader repeat them.
 * @param {Element} node @param {string} words */
export function say(node, words) {
  if (node.textContent !== words) node.textContent = words;
}

/**
 * Call `action` when the node's size or the page's theme changes.
 * @param {HTMLElement} node @param {() => void} action @param {AbortSignal} signal
 */
export function onChangeOfLook(node, action, signal) {
  const observer = new ResizeObserver(action);
  observer.observe(node);
  signal.addEventListener("abort", () => observer.disconnect());
  // A page that is about to be printed cannot wait for the observer, and says so.
  document.addEventListener("lopviz-repaint", action, { signal });
  // pictures.css gives the text's colour a transition, whose end is the only sign of a new theme.
  const picture = node.closest(".picture");
  picture?.addEventListener("transitionend", (event) => event.target === picture && action(), {
    signal,
  });
}

/** @param {Blob} content @param {string} name */
export function download(content, name) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
