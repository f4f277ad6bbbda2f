// What Streamlit's own scripts need and some browsers lack. server/supplements.py puts this in
// front of them. Each part does nothing where the browser has the real thing.

// Streamlit calls `keys().toArray()` as it loads. Before Safari 18.4, the page would stay blank.
{
  const iterator = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
  if (!iterator.toArray) {
    Object.defineProperty(iterator, "toArray", {
      value() {
        return Array.from(this);
      },
      writable: true,
      configurable: true,
    });
  }
}

// It also builds regular expressions with the flag v, which Safari has from 17. They only turn
// headings into anchors. Most mean the same with the flag u, and the rest may match nothing.
if (!("unicodeSets" in RegExp.prototype)) {
  const Native = RegExp;
  /** @param {any[]} parts */
  const build = ([pattern, flags]) => {
    if (!flags?.includes("v")) return new Native(pattern, flags);
    const olderFlags = flags.replace("v", "u");
    try {
      return new Native(pattern, olderFlags);
    } catch {
      return new Native("(?!)", olderFlags);
    }
  };
  window.RegExp = new Proxy(Native, {
    apply: (_target, _self, parts) => build(parts),
    construct: (_target, parts, kind) => Object.setPrototypeOf(build(parts), kind.prototype),
  });
}

// On plain HTTP, as in a classroom, no browser has the clipboard that the copy buttons write to.
if (!navigator.clipboard) {
  /** @param {string} words */
  const writeText = async (words) => {
    // The older way copies whatever is selected. An input would take the focus from the button.
    const holder = document.body.appendChild(document.createElement("pre"));
    holder.textContent = words;
    holder.style.cssText = "position: fixed; opacity: 0; -webkit-user-select: text";
    getSelection()?.selectAllChildren(holder);
    /** @param {ClipboardEvent} event */
    const asPlainText = (event) => {
      event.clipboardData?.setData("text/plain", words);
      event.preventDefault();
    };
    window.addEventListener("copy", asPlainText, true);
    const copied = document.execCommand("copy");
    window.removeEventListener("copy", asPlainText, true);
    holder.remove();
    if (!copied) throw new Error("The browser refused to copy.");
  };
  Object.defineProperty(navigator, "clipboard", { value: { writeText } });
}
