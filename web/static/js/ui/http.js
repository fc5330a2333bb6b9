/** A refusal by the server, with its own words as the message. */
export class HttpError extends Error {
  /**
   * @param {string} message
   * @param {number} status 0 if the server could not be reached
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * Like fetch, but anything other than success throws an HttpError.
 * @param {string} url
 * @param {RequestInit} [init]
 */
export async function request(url, init) {
  const response = await fetch(url, init).catch((error) => {
    throw isAbort(error) ? error : new HttpError("The server cannot be reached. Is EUA Lab still running?", 0);
  });
  if (response.ok) return response;
  const refusal = await response.json().catch(() => undefined);
  throw new HttpError(refusal?.error ?? `The server answered ${response.status}.`, response.status);
}

/**
 * @param {string} url
 * @param {RequestInit} [init]
 * @returns {Promise<any>}
 */
export async function getJSON(url, init) {
  return (await request(url, init)).json();
}

/**
 * Sends JSON, by POST unless `init` names another method, and gives the JSON of the reply, if any.
 * @param {string} url
 * @param {unknown} body
 * @param {RequestInit & {headers?: Record<string, string>}} [init]
 * @returns {Promise<any>}
 */
export async function sendJSON(url, body, init) {
  const headers = { "Content-Type": "application/json", ...init?.headers };
  const response = await request(url, { method: "POST", body: JSON.stringify(body), ...init, headers });
  return response.status === 204 ? undefined : response.json();
}

/** @param {unknown} error */
export function isAbort(error) {
  return error instanceof DOMException && error.name === "AbortError";
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
