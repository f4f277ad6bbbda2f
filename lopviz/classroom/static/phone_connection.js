// A phone's two lines to the server: it follows the room, and it sends answers until they arrive.

// The server holds a poll for 25 s. One that takes much longer was lost on the way.
const POLL_MILLISECONDS = 35_000;
// Every other request is answered at once, if at all.
const REPLY_MILLISECONDS = 8_000;
// The pause before another try grows to this, which a student will still sit through.
const LONGEST_PAUSE_MILLISECONDS = 4_000;
const FIRST_PAUSE_MILLISECONDS = 500;

/** @typedef {"connected" | "lost" | "needs code"} Standing */

/** Call `action` when the phone wakes or finds its network, and when the page is put away.
 * @param {() => void} action */
function onChangeOfCircumstances(action) {
  addEventListener("online", action);
  addEventListener("offline", action);
  addEventListener("lopviz-joined", action);
  document.addEventListener("visibilitychange", action);
}

/** @param {AbortSignal} signal @returns {Promise<void>} */
function untilAborted(signal) {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    signal.addEventListener("abort", () => resolve());
  });
}

/** Its length is partly random, so that a whole room does not come back in the same instant.
 * @param {number} failures In a row. @param {AbortSignal} cutShort */
function pause(failures, cutShort) {
  const longest = Math.min(LONGEST_PAUSE_MILLISECONDS, FIRST_PAUSE_MILLISECONDS * 2 ** failures);
  const length = Math.round((longest * (1 + Math.random())) / 2);
  return untilAborted(AbortSignal.any([cutShort, AbortSignal.timeout(length)]));
}

/**
 * The status is 0 if no whole reply came. The body is JSON for 200, and otherwise plain text.
 * @param {string} address @param {RequestInit} options @param {number} milliseconds
 * @returns {Promise<{status: number, body: any}>}
 */
async function request(address, options, milliseconds) {
  const signals = [AbortSignal.timeout(milliseconds)];
  if (options.signal) signals.push(options.signal);
  try {
    const signal = AbortSignal.any(signals);
    const response = await fetch(address, { ...options, signal, cache: "no-store" });
    const body = response.ok ? await response.json() : await response.text();
    return { status: response.status, body };
  } catch {
    return { status: 0, body: "" };
  }
}

/**
 * Follow the room by long polling, for as long as the page is open.
 * @param {(view: any, askedAt: number) => void} onView `askedAt` is by `performance.now()`.
 * @param {(standing: Standing) => void} onStanding
 */
export async function follow(onView, onStanding) {
  let interruption = new AbortController();
  onChangeOfCircumstances(() => interruption.abort());
  let seen = "";
  let failures = 0;
  for (;;) {
    interruption = new AbortController();
    const { signal } = interruption;
    if (document.hidden) {
      // A browser has six connections to a server, and forgotten tabs must not use them up.
      await untilAborted(signal);
      continue;
    }
    const askedAt = performance.now();
    const query = seen ? `?seen=${encodeURIComponent(seen)}` : "";
    const patience = seen ? POLL_MILLISECONDS : REPLY_MILLISECONDS;
    const { status, body } = await request(`lopviz-data/room${query}`, { signal }, patience);
    seen = status === 200 ? body.version : "";
    if (status === 200) {
      failures = 0;
      onStanding("connected");
      // In a task of its own, so that a fault in drawing one activity does not end the following.
      queueMicrotask(() => onView(body, askedAt));
    } else if (!signal.aborted) {
      onStanding(status === 401 ? "needs code" : "lost");
      await pause(failures, signal);
      failures += 1;
    }
  }
}

/** Give the join code without leaving the page, so that an unsent answer is not lost.
 * @param {string} code @returns {Promise<string>} What went wrong, or "". */
export async function join(code) {
  const { status } = await request(
    `lopviz-data/room?code=${encodeURIComponent(code)}`,
    {},
    REPLY_MILLISECONDS,
  );
  if (status === 401) return "That is not the code. Look at the lecturer's screen.";
  if (status === 429) return "Too many wrong codes. Wait a minute.";
  if (status !== 200) return "There is no connection. Try again.";
  dispatchEvent(new Event("lopviz-joined"));
  return "";
}

/** Sends one answer at a time, so that an earlier one does not overtake a later one. */
export class Outbox {
  /**
   * @param {object} listener
   * @param {(answer: any, reply: any) => void} listener.onKept The server has stored it.
   * @param {(answer: any, reason: string) => void} listener.onRefused
   * @param {() => void} listener.onDelay A try has failed, and another will follow.
   */
  constructor(listener) {
    this.listener = listener;
    /** @type {any} The latest answer, until the server has kept it or refused it. */
    this.waiting = null;
    this.failures = 0;
    this.busy = false;
    this.interruption = new AbortController();
    onChangeOfCircumstances(() => this.interruption.abort());
  }

  /** @param {object} answer */
  async send(answer) {
    this.waiting = answer;
    this.interruption.abort();
    if (this.busy) return;
    this.busy = true;
    try {
      while (this.waiting) await this.tryOnce(this.waiting);
    } finally {
      this.busy = false;
    }
  }

  /** @param {object} answer */
  async tryOnce(answer) {
    this.interruption = new AbortController();
    const headers = { "Content-Type": "application/json" };
    const options = { method: "POST", headers, body: JSON.stringify(answer) };
    const { status, body } = await request("lopviz-data/room/answer", options, REPLY_MILLISECONDS);
    if (status === 200 || status === 400) {
      this.failures = 0;
      if (this.waiting === answer) this.waiting = null;
      if (status === 200) this.listener.onKept(answer, body);
      else this.listener.onRefused(answer, body);
    } else {
      this.failures += 1;
      this.listener.onDelay();
      await pause(this.failures - 1, this.interruption.signal);
    }
  }
}
