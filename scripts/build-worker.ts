import { versionDefinition } from "./build-package.js";
import { buildWasm } from "./build-wasm.js";
import { bundle } from "./tools.js";

/** Writes the Worker that wrangler.jsonc deploys. */
export async function buildWorker(): Promise<void> {
  buildWasm("worker", "dist/worker/worker.wasm");
  await bundle({
    entryPoints: ["js/worker/index.ts"],
    outfile: "dist/worker/index.mjs",
    platform: "browser",
    external: ["*.wasm"],
    define: versionDefinition,
  });
}
