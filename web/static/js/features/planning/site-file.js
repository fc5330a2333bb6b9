/** @import { Scenario, Server } from "../../core/types.js" */
/** @import { Site } from "./settings.js" */
import { isServer } from "../../core/document.js";
import { fromPlane, planeOf, toPlane } from "../../core/plane.js";
import { hold, send } from "../import/upload.js";
import { mostOwnSites } from "./settings.js";

/**
 * Reads a planner's own sites with the importer, so any file of towers will do.
 * @param {File} file
 * @param {Omit<Scenario, "features">} header of the scenario that they are for
 */
export async function readSites(file, header) {
  const [upload] = await hold([file]);
  const options = { kind: /** @type {const} */ ("servers"), plane: Boolean(planeOf(header)) };
  const { scenario, files, error } = await send([{ ...upload, options }], 1);
  if (!scenario) throw new Error(error);
  const sites = sitesOf(scenario, files?.[0] ?? {}, header);
  if (sites.length === 0) throw new Error(`${file.name} holds no sites.`);
  if (sites.length > mostOwnSites)
    throw new Error(`${file.name} has ${sites.length} sites; the limit is ${mostOwnSites}.`);
  return sites;
}

/**
 * Keeps what the file itself said of each site, and not the sizes that the importer drew for it.
 * @param {Scenario} imported
 * @param {{format?: string, columns?: {role: string}[]}} report
 * @param {Omit<Scenario, "features">} header
 * @returns {Site[]}
 */
export function sitesOf(imported, { format, columns = [] }, header) {
  /** @param {string[]} roles */
  const had = (...roles) => format === "scenario" || columns.some(({ role }) => roles.includes(role));
  const { resources } = header.eua;
  const places = resources.map((name) => imported.eua.resources.indexOf(name));
  const sized = !places.includes(-1) && resources.every((name) => had("capacity", `resource:${name}`));
  const [from, to] = [planeOf(imported), planeOf(header)];
  return imported.features.filter(isServer).map((/** @type {Server} */ { id, geometry, properties }) => {
    const [lon, lat] = from && to ? fromPlane(to, toPlane(from, geometry.coordinates)) : geometry.coordinates;
    const name = properties.name ?? (had("id") ? id : undefined);
    return {
      ...(name && { name }),
      position: [lon, lat],
      ...(had("radius") && { radius: properties.radius }),
      ...(sized && { capacity: places.map((k) => properties.capacity[k]) }),
      ...(typeof properties.price === "number" && { price: properties.price }),
    };
  });
}
