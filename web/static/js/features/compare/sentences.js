/** @import { Feature, Server } from "../../core/types.js" */
/** @import { Baseline } from "./baseline.js" */
/** @import { Differences } from "./differences.js" */
import { amountsOf, isServer } from "../../core/document.js";
import { kinds, samePlace } from "../../core/edit.js";
import { priceOf } from "../../core/price.js";
import { count, list, number } from "../../ui/format.js";

/**
 * What was changed since the baseline, and what came of it: a sentence each.
 * @param {Baseline} before
 * @param {Baseline} now
 * @param {Differences} found
 */
export function tell(before, now, found) {
  const [was, is] = [before, now].map(({ label }) => label.replace(/ \(best so far\)$/, ""));
  const changes = list([
    ...kinds.toReversed().flatMap((kind) => edits(kind.slice(0, -1), before[kind], now[kind])),
    was !== is && `${is} took the place of ${was}`,
    before.asked !== now.asked &&
      (now.asked ? `the question became ${now.asked}` : "the planning question was dropped"),
  ]);
  // Another seed or time limit, or amounts that the link does not hold.
  const unedited = before.sketchy ? "Nothing was added, moved or removed" : "The scenario is as it was";
  return { cause: `${capital(changes || unedited)}.`, effect: outcome(before, now, found) };
}

/** @param {string} text */
const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {string} noun
 * @param {Map<string, Feature>} before
 * @param {Map<string, Feature>} now
 */
function edits(noun, before, now) {
  /** @type {Map<string, number>} */
  const tally = new Map();
  /** @param {string} verb */
  const note = (verb) => tally.set(verb, (tally.get(verb) ?? 0) + 1);
  for (const [id, is] of now) {
    const was = before.get(id);
    if (!was) note("added");
    else if (was !== is) verbsFor(was, is).forEach(note);
  }
  for (const id of before.keys()) if (!now.has(id)) note("removed");
  return [...tally].map(([verb, amount]) => `${count(amount, noun)} ${amount === 1 ? "was" : "were"} ${verb}`);
}

/**
 * @param {Feature} was
 * @param {Feature} is
 */
function verbsFor(was, is) {
  const verbs = samePlace(was.geometry.coordinates, is.geometry.coordinates) ? [] : ["moved"];
  if (was.properties === is.properties) return verbs;
  const ways = amountsOf(is).map((amount, k) => Math.sign(amount - amountsOf(was)[k]));
  const way = [ways.includes(1) && "more", ways.includes(-1) && "less"].filter(Boolean);
  if (way.length > 0)
    verbs.push(`given ${way.length > 1 ? "another" : way[0]} ${isServer(is) ? "capacity" : "demand"}`);
  if (!isServer(is)) return verbs;
  const [old, fresh] = [/** @type {Server} */ (was).properties, is.properties];
  if (old.radius !== fresh.radius) verbs.push(`given a ${fresh.radius > old.radius ? "larger" : "smaller"} radius`);
  if ((old.enabled === false) !== (fresh.enabled === false))
    verbs.push(`switched ${fresh.enabled === false ? "off" : "on"}`);
  if (!Object.is(priceOf(/** @type {Server} */ (was)), priceOf(is))) verbs.push("given another price");
  return verbs;
}

/**
 * @param {Baseline} before
 * @param {Baseline} now
 * @param {Differences} found
 */
function outcome({ stats: a }, { stats: b }, { lost, gained, switched, arrived, refused }) {
  /** @type {(name: string, from: number | undefined, to: number | undefined) => string} */
  const course = (name, from, to) =>
    from === undefined || to === undefined || number(from) === number(to)
      ? ""
      : `${name} ${to > from ? "rose" : "fell"} from ${number(from)} to ${number(to)}`;
  const unserved = course("Users not served", a.users - a.allocated, b.users - b.allocated);
  const newcomers =
    arrived.length === 1
      ? `the new user is ${refused.length ? "not " : ""}served`
      : `${number(refused.length)} of the ${number(arrived.length)} new users ${refused.length === 1 ? "is" : "are"} not served`;
  const people = list([
    lost.length && `${number(lost.length)} lost service`,
    gained.length && `${number(gained.length)} gained ${lost.length ? "it" : "service"}`,
    arrived.length &&
      (refused.length || arrived.length === 1 ? newcomers : `all ${number(arrived.length)} new users are served`),
  ]);
  const costs = list([course("servers used", a.serversUsed, b.serversUsed), course("the bill", a.price, b.price)]);
  const quiet = switched.length
    ? `Nobody lost or gained service; ${count(switched.length, "user")} changed server`
    : "Nobody lost or gained service";
  const service = unserved || (people ? `Users not served stayed at ${number(b.users - b.allocated)}` : quiet);
  return `${service}${people && `: ${people}`}.${costs && ` ${capital(costs)}.`}`;
}
