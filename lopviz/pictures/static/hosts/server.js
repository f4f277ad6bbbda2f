// The server's own routes, which server/routes.py answers.
let folder = "";

/** @param {string} address */
export function connect(address) {
  folder = address;
}

/** @param {string} path @param {object} [body] If there is one, it is posted as JSON. */
export async function ask(path, body) {
  const headers = { "Content-Type": "application/json" };
  const posting = body && { method: "POST", headers, body: JSON.stringify(body), keepalive: true };
  const response = await fetch(folder + path, posting);
  if (!response.ok) throw new Error(await response.text());
  return response;
}
