// The main entry point inside a Cloudflare Worker, which may import wasm but not compile it.
import wasm from "../proviso.wasm";
import { type Engine, startEngine } from "./engine.js";
import type { LoadOptions } from "./types.js";

export * from "./index.js";

/** Starts an engine. Everything that it does is synchronous. */
export async function load(options?: LoadOptions): Promise<Engine> {
  return startEngine(options, wasm);
}
