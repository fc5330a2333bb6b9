import { build } from "../../scripts/lib/build.mjs";

export default function buildPrograms() {
  build("eua-web");
  build("eua");
}
