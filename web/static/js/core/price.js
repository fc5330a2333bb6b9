// The page's half of Server.Price in sim/question.go.

/** @import { Layers, Server } from "./types.js" */

/** @param {Server} server */
export function hasPrice({ properties: { price } }) {
  return price !== undefined && price !== null;
}

/**
 * 1 for a server without a price, and NaN for one whose price is no such thing.
 * @param {Server} server
 */
export function priceOf(server) {
  const { price } = server.properties;
  if (!hasPrice(server)) return 1;
  return typeof price === "number" && price >= 0 ? price : Number.NaN;
}

/**
 * What the used servers cost, unless no server has a price or a used one's is unreadable.
 * @param {Map<string, Server>} servers
 * @param {Layers} layers
 */
export function billOf(servers, layers) {
  let [priced, bill] = [false, 0];
  for (const server of servers.values()) {
    priced ||= hasPrice(server);
    if (layers.servers.get(server.id)?.properties.users) bill += priceOf(server);
  }
  return priced && Number.isFinite(bill) ? bill : undefined;
}
