import { type Engine, startEngine } from "./engine.js";
import type { LoadOptions } from "./types.js";

export * from "./common.js";

/** Starts an engine. Everything that it does is synchronous. */
export async function load(options?: LoadOptions): Promise<Engine> {
  return startEngine(options, () => new URL("../proviso.wasm", import.meta.url));
}
