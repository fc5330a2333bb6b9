/** @import { LabFile, LabRef, Pass } from "./types.js" */
import { download, fileStem } from "../ui/download.js";
import { getJSON, HttpError, request, sendJSON } from "../ui/http.js";
import { teaching } from "./memory.js";

/** Longer than the server's limit on a check. Without it, a connection that went dead would never be tried again. */
const patienceMs = 30_000;

/**
 * Asks about a class as the holder of a pass.
 * @param {Pass} pass
 * @param {string} path
 * @param {string} [method]
 * @param {unknown} [body]
 */
export function askClass({ code, key }, path, method = "GET", body = undefined) {
  return request(`/api/v1/classes/${encodeURIComponent(code)}${path}`, {
    method,
    headers: { Authorization: `Bearer ${key}`, "Content-Type": "application/json" },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(patienceMs),
  });
}

/**
 * @param {Parameters<typeof askClass>} question
 * @returns {Promise<any>}
 */
export async function classJSON(...question) {
  return (await askClass(...question)).json();
}

/**
 * Asks about a lab, outside any class.
 * @param {"open" | "check"} action
 * @param {LabRef} lab
 * @param {object} [more]
 */
export function askLab(action, lab, more) {
  return sendJSON(`/api/v1/labs/${action}`, { ...lab, ...more }, { signal: AbortSignal.timeout(patienceMs) });
}

/**
 * Asks for what holds a lab's answers. While a class uses the lab, only its teacher's key unseals them.
 * @param {"labs/notes" | "labs/file" | "classes"} path
 * @param {LabRef} lab
 */
export function askAsTeacher(path, lab) {
  return sendJSON(`/api/v1/${path}`, { ...lab, keys: teaching.all().map(({ key }) => key) });
}

/**
 * Opens a class and goes to its teacher's page.
 * @param {LabRef} lab
 * @param {string} title
 */
export async function openClass(lab, title) {
  const { code, key } = await askAsTeacher("classes", lab);
  // The key stays out of the address, and so of the browser's history, unless there is no other way.
  location.assign(teaching.keep({ code, key, name: title }) ? `/teach/${code}` : `/teach/${code}#${key}`);
}

/**
 * Has the server read and check a lab file.
 * @param {Blob | string} file
 * @returns {Promise<LabFile>}
 */
export function readLab(file) {
  return getJSON("/api/v1/labs/read", { method: "POST", body: file });
}

/** @param {LabFile} lab */
export function saveLab(lab) {
  download(`${fileStem(lab.title)}.lab.json`, JSON.stringify(lab, null, 1), "application/json");
}

/**
 * The status of a refusal, or 0 if there was no answer.
 * @param {unknown} error
 */
export function statusOf(error) {
  return error instanceof HttpError ? error.status : 0;
}

/** @param {unknown} error */
export function isShutOut(error) {
  return statusOf(error) === 403;
}

/**
 * Runs a task again and again, never two at once, until it returns false.
 * @param {number} pauseMs
 * @param {() => Promise<boolean>} task
 */
export async function repeat(pauseMs, task) {
  while (await task()) await new Promise((resolve) => setTimeout(resolve, pauseMs));
}
