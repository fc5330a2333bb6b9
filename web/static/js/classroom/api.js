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
export function askClass({ code, key, lab }, path, method = "GET", body = undefined) {
  return request(`/api/v1/classes/${encodeURIComponent(code)}${path}${lab ? `?lab=${lab}` : ""}`, {
    method,
    // Authorization is left to a proxy's login.
    headers: { "X-Class-Key": key, "Content-Type": body instanceof Blob ? "text/csv" : "application/json" },
    body: body instanceof Blob ? body : JSON.stringify(body),
    signal: AbortSignal.timeout(patienceMs),
  });
}

/**
 * Hands a class's CSV file to the teacher, byte for byte.
 * @param {Pass} pass
 * @param {string} path
 * @param {string} name
 * @param {string} [method]
 */
export async function saveFrom(pass, path, name, method) {
  download(name, await (await askClass(pass, path, method)).blob(), "text/csv");
}

/** While a class uses a built-in lab, only its teacher's key unseals the answers. */
export function teachersKeys() {
  return teaching.all().map(({ key }) => key);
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
  return sendJSON(
    `/api/v1/labs/${action}`,
    { ...lab, ...more, keys: teachersKeys() },
    { signal: AbortSignal.timeout(patienceMs) },
  );
}

/**
 * Asks for what holds a lab's answers.
 * @param {"labs/notes" | "labs/file" | "classes"} path
 * @param {LabRef} lab
 */
export function askAsTeacher(path, lab) {
  return sendJSON(`/api/v1/${path}`, { ...lab, keys: teachersKeys() });
}

/**
 * Opens a class and goes to its teacher's page.
 * @param {LabRef & {name?: string}} lab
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
 * @param {{audit?: boolean}} [options] to refuse too a step that is passed on arrival, or cannot be passed
 * @returns {Promise<LabFile>}
 */
export function readLab(file, { audit = false } = {}) {
  return getJSON(`/api/v1/labs/read?audit=${audit}`, { method: "POST", body: file });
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
