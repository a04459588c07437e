// The entry point proviso/forms inside a Cloudflare Worker, which may import wasm but not compile it.
import wasm from "../proviso-forms.wasm";
import { startBridge } from "./bridge/module.js";
import { type FormsEngine, formsEngine } from "./forms-engine.js";
import type { LoadOptions } from "./types.js";

export * from "./forms.js";

/** Starts an engine on the small build, which has conditions and forms alone. */
export async function load(options?: Pick<LoadOptions, "wasm">): Promise<FormsEngine> {
  return formsEngine(await startBridge(options, wasm));
}
