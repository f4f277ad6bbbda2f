// The server's own routes, which server/routes.py answers.
let folder = "";

/** @param {string} address */
export function connect(address) {
  folder = address;
}

/** @param {string} path */
export async function ask(path) {
  const response = await fetch(folder + path);
  if (!response.ok) throw new Error(await response.text());
  return response;
}
