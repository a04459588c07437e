import { readWasm } from "#read-wasm";
import { badOption, needOptions } from "../options.js";
import type { LoadOptions } from "../types.js";
import { Bridge } from "./bridge.js";
import { kindOf } from "./realm.js";

/** The package's own wasm. Its URL is built only if it is needed, since that fails in some bundles. */
export type Own = (() => URL) | WebAssembly.Module;

const bundled = new Map<string, Promise<WebAssembly.Module>>();

/** Starts a new engine. The package's own wasm is compiled once, however many engines use it. */
export async function startBridge(options: LoadOptions | undefined, own: Own, known = ["wasm"]): Promise<Bridge> {
  // The wasm in the place of the options has no keys to refuse.
  const { wasm } = isWasm(options) ? { wasm: options } : needOptions(options, known, "compile");
  if (wasm !== undefined && wasm !== null) return Bridge.start(await compile(wasm));
  if (typeof own !== "function") return Bridge.start(own);
  const url = locate(own as () => URL);
  const module = bundled.get(url.href) ?? readWasm(url);
  bundled.set(url.href, module);
  try {
    return await Bridge.start(await module);
  } catch (error) {
    bundled.delete(url.href);
    throw error;
  }
}

function locate(own: () => URL): URL {
  try {
    return own();
  } catch (cause) {
    const message = "Proviso cannot find its wasm from a bundle with no import.meta. Pass its place as load({ wasm }).";
    throw new Error(message, { cause });
  }
}

function isWasm(value: unknown): boolean {
  return ArrayBuffer.isView(value) || /^(URL|(Shared)?ArrayBuffer|WebAssembly\.Module)$/.test(kindOf(value));
}

async function compile(wasm: unknown): Promise<WebAssembly.Module> {
  if (typeof wasm === "string" || wasm instanceof URL || kindOf(wasm) === "URL") return readWasm(wasm as URL | string);
  if (!isWasm(wasm)) throw badOption("the option wasm must be a URL, a path, bytes or a WebAssembly.Module");
  return kindOf(wasm) === "WebAssembly.Module"
    ? (wasm as WebAssembly.Module)
    : WebAssembly.compile(wasm as BufferSource);
}
