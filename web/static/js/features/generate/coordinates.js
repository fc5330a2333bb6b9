/** @import { Position } from "../../core/types.js" */

const degrees = String.raw`(\d+(?:\.\d+)?)`;
const angle = String.raw`([-+−]?)\s*${degrees}\s*(?:°\s*(?:${degrees}\s*['′]\s*(?:${degrees}\s*["″])?)?)?\s*([NSEW]?)`;
const pair = new RegExp(String.raw`^[(\[]?\s*${angle}(?:\s*[,;/]\s*|(?<=[NSEW])\s*|\s+)${angle}\s*[)\]]?$`);

/**
 * Reads latitude and longitude as maps write them: "51.5, -0.12", or 51°30'N 0°7'W. The order is the other way
 * round if letters say so, or if the first can be no latitude.
 * @param {string} text
 * @returns {Position | undefined} nothing for other text, such as a name
 */
export function coordinatesIn(text) {
  const match = pair.exec(text.trim().toUpperCase());
  if (!match) return undefined;
  const [first, second] = [match.slice(1, 6), match.slice(6)].map(([sign, whole, minutes, seconds, letter]) => {
    const size = Number(whole) + Number(minutes ?? 0) / 60 + Number(seconds ?? 0) / 3600;
    return { value: /[-−SW]/.test(sign + letter) ? -size : size, letter };
  });
  const lettered = first.letter || second.letter;
  const lonFirst = lettered ? /[EW]/.test(first.letter) || /[NS]/.test(second.letter) : Math.abs(first.value) > 90;
  const [lon, lat] = lonFirst ? [first, second] : [second, first];
  if (Math.abs(lon.value) > 180 || Math.abs(lat.value) > 90 || /[NS]/.test(lon.letter) || /[EW]/.test(lat.letter)) {
    throw new Error("Give a latitude from −90 to 90, then a longitude from −180 to 180.");
  }
  return [lon.value, lat.value];
}
