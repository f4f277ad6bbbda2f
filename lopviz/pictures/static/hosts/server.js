// The server's own routes, which server/routes.py answers.
let folder = "";

/** @param {string} address */
export function connect(address) {
  folder = address;
}

/** @param {string} path @param {object} [body] If there is one, it is posted as JSON.
 * @param {AbortSignal} [signal] Ends a request that is no longer wanted. */
export async function ask(path, body, signal) {
  const headers = { "Content-Type": "application/json" };
  const posting = body && { method: "POST", headers, body: JSON.stringify(body), keepalive: true };
  const response = await fetch(folder + path, { ...posting, signal });
  if (!response.ok) throw new Error(await response.text());
  return response;
}
