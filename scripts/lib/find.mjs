import { statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { Failure } from "./run.mjs";

/** @param {string} path */
const isFile = (path) => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

/**
 * The path of the first of these programs that is on PATH.
 * @param {string[]} names
 */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isFile);
}

/** The path of Chrome or Chromium: the one in EUA_CHROME, on PATH, or where installers put it. */
export function findChrome() {
  const chosen = process.env.EUA_CHROME;
  if (chosen) {
    const path = isFile(chosen) ? chosen : findOnPath(chosen);
    if (!path) throw new Failure(`EUA_CHROME is ${chosen}, but there is no such program.`);
    return path;
  }
  return (
    findOnPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome") ??
    usualPlaces().find(isFile)
  );
}

function usualPlaces() {
  if (process.platform === "darwin") {
    return ["/Applications", join(homedir(), "Applications")].flatMap((folder) =>
      ["Google Chrome", "Chromium"].map((app) => join(folder, `${app}.app/Contents/MacOS/${app}`)),
    );
  }
  if (process.platform === "win32") {
    const folders = ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].flatMap((name) => process.env[name] ?? []);
    const browsers = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];
    return browsers.flatMap((browser) => folders.map((folder) => join(folder, browser)));
  }
  return ["/opt/google/chrome/chrome", "/snap/bin/chromium"];
}
