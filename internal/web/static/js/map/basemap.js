const osmCredit = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';

/**
 * A Leaflet map with its tiles, and nothing of ours on it.
 * @param {HTMLElement} container
 * @param {string} tileUrl
 */
export function createBasemap(container, tileUrl) {
  const animated = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  const map = L.map(container, {
    center: [-37.8146, 144.9631],
    zoom: 15,
    minZoom: 1,
    maxZoom: 21,
    zoomSnap: 0.25,
    zoomControl: false,
    // Shift-drag selects, and two quick clicks add two users.
    boxZoom: false,
    doubleClickZoom: false,
    zoomAnimation: animated,
    fadeAnimation: animated,
    inertia: animated,
  });
  // Leaflet has no option for this, and pans by itself on the arrow keys.
  if (!animated) map.panBy = (offset) => L.Map.prototype.panBy.call(map, offset, { animate: false });
  map.attributionControl.setPrefix('<a href="https://leafletjs.com">Leaflet</a>');
  if (tileUrl) {
    // OpenStreetMap blocks requests without a Referer.
    const options = { maxNativeZoom: 19, maxZoom: 21, attribution: osmCredit };
    L.tileLayer(tileUrl, { ...options, referrerPolicy: "strict-origin" }).addTo(map);
  }
  return map;
}
