// Loaded with the first question.
import { curveView } from "./curve.js";
import { outageView, upgradeView } from "./ranking.js";
import { cheapestView, placeView } from "./sites.js";

export const views = {
  curve: curveView,
  place: placeView,
  cheapest: cheapestView,
  outage: outageView,
  upgrade: upgradeView,
};
