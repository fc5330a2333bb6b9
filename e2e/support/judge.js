// A model of the problem that shares no code with the product.

/** @import { Layers, Scenario, Server, User } from "../../web/static/js/core/types.js" */

const earthRadius = 6378137;
const tolerance = 1e-9;

/**
 * @param {Server} server
 * @param {User} user
 */
function covers(server, user) {
  const [[lon1, lat1], [lon2, lat2]] = [server, user].map((f) =>
    f.geometry.coordinates.map((x) => (x * Math.PI) / 180),
  );
  const h = Math.sin((lat2 - lat1) / 2) ** 2 + Math.cos(lat1) * Math.cos(lat2) * Math.sin((lon2 - lon1) / 2) ** 2;
  return server.properties.enabled !== false && 2 * earthRadius * Math.asin(Math.sqrt(h)) <= server.properties.radius;
}

/**
 * All that is wrong with the allocation that these layers show. No algorithm
 * that these tests use leaves a user in the cloud who would fit, so that counts too.
 * @param {Scenario} scenario
 * @param {{users: Record<string, Layers["users"] extends Map<string, infer State> ? State : never>}} layers
 * @param {{allocated: number, serversUsed: number}} stats
 */
export function faultsOf(scenario, layers, stats) {
  const servers = /** @type {Server[]} */ (scenario.features.filter((f) => f.properties.kind === "server"));
  const users = /** @type {User[]} */ (scenario.features.filter((f) => f.properties.kind === "user"));
  /** @param {User} user */
  const shown = (user) => layers.users[user.id].properties;
  const faults = [];
  const served = users.filter((user) => shown(user).server !== undefined);
  const used = new Set(served.map((user) => shown(user).server));
  if (served.length !== stats.allocated || used.size !== stats.serversUsed)
    faults.push("the figures are not the map's");

  for (const user of users) {
    const covering = servers.filter((server) => covers(server, user));
    const { server, status } = shown(user);
    if (server !== undefined && !covering.some(({ id }) => id === server)) faults.push(`${server} misses ${user.id}`);
    const due = server !== undefined ? "edge" : covering.length > 0 ? "cloud" : "uncovered";
    if (status !== due) faults.push(`${user.id} is shown as ${status}, not ${due}`);
  }
  for (const server of servers) {
    const own = served.filter((user) => shown(user).server === server.id);
    const left = server.properties.capacity.map((amount, k) =>
      own.reduce((rest, user) => rest - user.properties.demand[k], amount),
    );
    if (left.some((amount) => amount < -tolerance)) faults.push(`${server.id} is over capacity`);
    for (const user of users) {
      const fits = user.properties.demand.every((amount, k) => amount <= left[k]);
      if (shown(user).server === undefined && fits && covers(server, user)) faults.push(`${user.id} fits ${server.id}`);
    }
  }
  return faults;
}
