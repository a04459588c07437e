// Builds the playground, and serves it. `make watch` starts this again whenever a source is saved.
import { buildPackage } from "./build-package.js";
import { buildPlayground } from "./build-playground.js";

await buildPackage();
await buildPlayground();
await import("./serve.js");
