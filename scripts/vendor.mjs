// Copies Leaflet to where `go build` and `go run` embed it.
import { vendorLeaflet } from "./lib/build.mjs";

vendorLeaflet();
