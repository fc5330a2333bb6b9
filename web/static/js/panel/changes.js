/** @import { Stats } from "../core/types.js" */

/** @typedef {"allocated" | "notServed" | "serversUsed" | "price" | "usersPerServer"} Figure */

/**
 * @param {Stats} stats
 * @param {Figure} figure
 */
export function figureOf(stats, figure) {
  return figure === "notServed" ? stats.users - stats.allocated : stats[figure];
}

/** @type {Record<Figure, number>} */
const betterIfHigher = { allocated: 1, notServed: -1, serversUsed: -1, price: -1, usersPerServer: 1 };

/**
 * A figure's change, and whether it is good news. Service comes first: it is worse if more users go without, and
 * otherwise better if fewer do or more are served. A figure that moves against the service is neither good nor bad,
 * such as the servers that an outage "saves" or the few of a crowd who get a place.
 * @param {Figure} figure
 * @param {Stats} before
 * @param {Stats} now
 */
export function changeIn(figure, before, now) {
  /** @param {Figure} which */
  const differenceIn = (which) => (figureOf(now, which) ?? Number.NaN) - (figureOf(before, which) ?? Number.NaN) || 0;
  const difference = Math.abs(differenceIn(figure)) < 0.005 ? 0 : differenceIn(figure);
  const service = -Math.sign(differenceIn("notServed")) || Number(differenceIn("allocated") > 0);
  const own = Math.sign(difference) * betterIfHigher[figure];
  // Users who have left the scenario are nobody's loss.
  const telling = figure === "allocated" ? own === service : own !== -service;
  return { difference, way: ["worse", "neutral", "better"][(telling ? own : 0) + 1] };
}
