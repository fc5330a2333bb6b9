/** @typedef {Partial<import("../../types/importer.js").Options>} Options how a file is read; what is left out, the server detects */
/** @typedef {{file: File, options: Options}} Upload */
/** @typedef {import("../../types/importer.js").Note} Note */
/** @typedef {import("../../types/importer.js").Cure} Cure */
/** @typedef {import("../../types/importer.js").Report} Report */
/** @typedef {Omit<import("../../types/importroutes.js").Answer, "files"> & {files?: Report[]}} Outcome */

export {};
