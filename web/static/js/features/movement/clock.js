/**
 * "45 s", "3 min 20 s", "2 h 5 min", "3 d 4 h".
 * @param {number} seconds
 */
export function elapsed(seconds) {
  const whole = Math.floor(seconds + 1e-6);
  const [minutes, hours, days] = [60, 3600, 86_400].map((unit) => Math.floor(whole / unit));
  const parts = [`${days} d`, `${hours % 24} h`, `${minutes % 60} min`, `${whole % 60} s`];
  const largest = [days, hours, minutes, 1].findIndex((amount) => amount > 0);
  return parts
    .slice(largest, largest + 2)
    .filter((part, i) => i === 0 || !part.startsWith("0"))
    .join(" ");
}

const day = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", day: "numeric", month: "short", year: "numeric" });

/**
 * A time on the trace's own clock, whatever the reader's zone.
 * @param {{startMs: number, dated: boolean}} trace
 * @param {number} seconds from its first fix
 */
export function clockOf({ startMs, dated }, seconds) {
  const ms = startMs + Math.round(1000 * seconds);
  if (dated) return `${day.format(ms)}, ${new Date(ms).toISOString().slice(-13, -5)}`;
  const whole = Math.floor(Math.abs(ms) / 1000);
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  return (ms < 0 ? "−" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}
