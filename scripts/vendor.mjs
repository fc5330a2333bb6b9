// Copies the page's libraries to where `go build` and `go run` embed them.
import { vendorLibraries } from "./lib/libraries.mjs";

vendorLibraries();
