// The server's own routes, which server/routes.py answers.
let folder = "";

const NO_ANSWER = "The server does not answer. Check the connection, and that lopviz is running.";
const NEW_CODE_NEEDED = "lopviz was restarted. Reload the page, and type the new join code.";

/** @param {string} address */
export function connect(address) {
  folder = address;
}

/** An error's message is fit to be shown.
 * @param {string} path @param {object} [body] If there is one, it is posted as JSON.
 * @param {AbortSignal} [signal] Ends a request that is no longer wanted. */
export async function ask(path, body, signal) {
  const headers = { "Content-Type": "application/json" };
  const posting = body && { method: "POST", headers, body: JSON.stringify(body), keepalive: true };
  const response = await fetch(folder + path, { ...posting, signal }).catch((error) => {
    throw signal?.aborted ? error : new Error(NO_ANSWER);
  });
  if (response.ok) return response;
  if (response.headers.has("x-lopviz-join")) throw new Error(NEW_CODE_NEEDED);
  // Our routes give their reasons as plain text. Anything else is a proxy's page.
  const hasReason = response.headers.get("content-type")?.startsWith("text/plain");
  throw new Error(hasReason ? await response.text() : NO_ANSWER);
}
