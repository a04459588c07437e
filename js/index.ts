import { startBridge } from "./bridge/module.js";
import { type Engine, engine } from "./engine.js";
import type { LoadOptions } from "./types.js";

export * from "./common.js";

/** Starts an engine. Everything that it does is synchronous. */
export async function load(options?: LoadOptions): Promise<Engine> {
  return engine(await startBridge(options, () => new URL("../proviso.wasm", import.meta.url)));
}
