/** @import { Features } from "./overlay.js" */
/** @import { Layers } from "./types.js" */

/**
 * An allocation that the page holds itself, in the form of the server's answers.
 * @param {Features} features
 * @param {Iterable<[user: string, server: string]>} assignment the cloud is empty; users left out are not placed yet
 * @param {Set<string>} uncovered
 */
export function layersOf({ servers, users }, assignment, uncovered) {
  /** @type {Layers} */
  const layers = { servers: new Map(), users: new Map(), links: new Map() };
  for (const server of servers.values()) {
    const { radius, capacity, enabled = true } = server.properties;
    const properties = { radius, capacity, enabled, users: 0, load: capacity.map(() => 0) };
    layers.servers.set(server.id, { ...server, properties });
  }
  for (const [id, serverId] of assignment) {
    const [user, server] = [users.get(id), layers.servers.get(serverId)];
    if (!user) continue;
    if (!server) {
      layers.users.set(id, { ...user, properties: { status: uncovered.has(id) ? "uncovered" : "cloud" } });
      continue;
    }
    const coordinates = [user.geometry.coordinates, server.geometry.coordinates];
    layers.users.set(id, { ...user, properties: { status: "edge", server: server.id } });
    layers.links.set(id, { ...user, geometry: { type: "LineString", coordinates }, properties: { server: server.id } });
    server.properties.users++;
    for (const [k, amount] of user.properties.demand.entries()) server.properties.load[k] += amount;
  }
  return layers;
}
