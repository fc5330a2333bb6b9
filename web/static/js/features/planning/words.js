/** @import { Curve, Point } from "../../types/frontier.js" */
/** @import { SitePlan } from "../../types/planning.js" */
import { count, number } from "../../ui/format.js";

/** @param {number} n */
export function ordinal(n) {
  const teen = Math.floor(n / 10) % 10 === 1;
  return `${number(n)}${(!teen && ["th", "st", "nd", "rd"][n % 10]) || "th"}`;
}

/**
 * "5 users", or "3 to 7 users".
 * @param {number} low
 * @param {number} high
 */
function usersBetween(low, high) {
  return low >= high ? count(low, "user") : `${number(low)} to ${count(high, "user")}`;
}

/**
 * What one point of the curve serves, and what the next step buys.
 * @param {Curve} curve
 * @param {number} index
 */
export function pointText({ by, points, maxAllocated }, index) {
  const point = points[index];
  const { cap, allocated } = point;
  const means = by === "price" ? `A budget of ${number(cap)}` : count(cap, "server");
  const bound = allocated === point.maxAllocated ? "proven the most" : `and at most ${number(point.maxAllocated)}`;
  const here = `${means} ${by === "price" || cap === 1 ? "serves" : "serve"} ${count(allocated, "user")}, ${bound}.`;
  const next = points[index + 1];
  if (!next) return allocated === maxAllocated ? `${here} No more can be served at any cost.` : here;
  const gain = usersBetween(Math.max(0, next.allocated - point.maxAllocated), next.maxAllocated - allocated);
  const step = by === "price" ? `Another ${number(next.cap - cap)}` : `The ${ordinal(next.cap)} server`;
  return `${here} ${step} adds ${gain}.`;
}

/**
 * @param {Curve} curve
 * @param {boolean} searching
 */
export function curveStatus({ points, proven }, searching) {
  if (proven) return "Every point is proven.";
  const exact = points.filter(({ allocated, maxAllocated }) => allocated === maxAllocated).length;
  const band = `${number(exact)} of ${count(points.length, "point")} proven; the rest lie within the band.`;
  return `${band} ${searching ? "Searching…" : "Stopped at the time limit."}`;
}

/**
 * What a choice of sites achieves. A gain is only the part that the bounds make certain.
 * @param {SitePlan} plan
 * @param {boolean} selected whether the question is about selected users and those served now
 */
export function planText({ sites, users, with: after, without, price }, selected) {
  const all = after.allocated === users ? "all" : `${number(after.allocated)} of the`;
  const served = `${all} ${count(users, "user")}${selected ? " who are chosen or served now" : ""}`;
  if (sites.length === 0) return `With no new server, Optimal serves ${served}.`;
  const gain = after.allocated - without.maxAllocated;
  const least = without.allocated === without.maxAllocated ? "" : "at least ";
  const alone = least ? "it can serve without" : `the ${number(without.allocated)} that it serves without`;
  const more = gain > 0 ? `${least}${number(gain)} more than ${alone}` : "no gain is certain yet";
  return `With ${count(sites.length, "new server")}, at a price of ${number(price)}, Optimal serves ${served}: ${more}.`;
}

/**
 * @param {SitePlan} plan
 * @param {boolean} searching
 */
export function planVerdict({ proven, with: after, minPrice, candidates }, searching) {
  const among = `among these ${count(candidates.length, "candidate")}`;
  if (proven) return { tone: "good", badge: "Proven", text: `No choice ${among} does better.` };
  const bound =
    after.allocated < after.maxAllocated || minPrice === undefined
      ? `serves more than ${count(after.maxAllocated, "user")}`
      : `serves as many for less than ${number(minPrice)}`;
  const progress = searching ? "Searching…" : "Stopped at the time limit.";
  return { tone: "warning", badge: "Best so far", text: `No choice ${among} ${bound}. ${progress}` };
}

/**
 * The index of the last point whose cap is within a limit.
 * @param {Point[]} points
 * @param {number} limit
 */
export function pointWithin(points, limit) {
  return Math.max(0, points.filter(({ cap }) => cap <= limit).length - 1);
}
