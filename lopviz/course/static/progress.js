// Where a reader's progress is kept: in the app's store, or for the book in the browser itself.

/** @typedef {Record<string, import("./marking.js").Progress>} AllProgress By "lesson/question". */
/**
 * @typedef {object} Keeper
 * @property {() => Promise<AllProgress>} load
 * @property {(key: string, progress: import("./marking.js").Progress) => Promise<void>} save
 */
const PREFIX = "lopviz-progress/";
// How long a page waits for progress.html, before it goes on without the progress.
const PATIENCE_MILLISECONDS = 3000;

/** @param {(path: string, body?: object) => Promise<Response>} ask @returns {Keeper} */
export function onServer(ask) {
  // Saves go one after another, so that an earlier one can never overwrite a later one.
  let last = Promise.resolve();
  return {
    load: async () => (await ask("progress")).json(),
    save(key, progress) {
      const send = async () => {
        await ask("progress", { key, progress });
      };
      last = last.then(send, send);
      return last;
    },
  };
}

/** @returns {Keeper} */
function inLocalStorage() {
  return {
    async load() {
      /** @type {AllProgress} */
      const all = {};
      for (const [key, json] of Object.entries(localStorage)) {
        if (key.startsWith(PREFIX)) all[key.slice(PREFIX.length)] = JSON.parse(json);
      }
      return all;
    },
    async save(key, progress) {
      localStorage.setItem(PREFIX + key, JSON.stringify(progress));
    },
  };
}

/**
 * Firefox gives each file on a disk a storage of its own, so the contents page could not see what
 * was done in a lesson. All pages therefore use the storage of one file, in a hidden frame.
 * @returns {Keeper}
 */
function inSharedFrame() {
  const frame = Object.assign(document.createElement("iframe"), {
    src: "assets/progress.html",
    title: "Your progress",
    hidden: true,
  });
  const loaded = new Promise((resolve) => frame.addEventListener("load", resolve));
  document.body.append(frame);

  /** @param {object} request @returns {Promise<any>} */
  function ask(request) {
    return new Promise((resolve, reject) => {
      const channel = new MessageChannel();
      channel.port1.onmessage = ({ data }) => (data.failed ? reject() : resolve(data.result));
      loaded.then(() => {
        frame.contentWindow?.postMessage(request, "*", [channel.port2]);
        setTimeout(reject, PATIENCE_MILLISECONDS);
      });
    });
  }
  return { load: () => ask({}), save: (key, progress) => ask({ key, progress }) };
}

/** What progress.html runs: it answers the page that framed it. */
export function answerFramingPage() {
  const keeper = inLocalStorage();
  addEventListener("message", async ({ data, ports: [port], source }) => {
    if (source !== parent || location.protocol !== "file:") return;
    try {
      const result = await (data.key ? keeper.save(data.key, data.progress) : keeper.load());
      port.postMessage({ result });
    } catch {
      port.postMessage({ failed: true });
    }
  });
}

/** @returns {Keeper} */
export function inBrowser() {
  return location.protocol === "file:" ? inSharedFrame() : inLocalStorage();
}
