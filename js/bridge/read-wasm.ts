import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { readWasm as fetchWasm } from "./fetch-wasm.js";

/** Gets a wasm file in Node, where it is usually on disk. */
export async function readWasm(location: URL | string): Promise<WebAssembly.Module> {
  const place = findForNext(String(location)) ?? String(location);
  if (/^(https?|data):/.test(place)) return fetchWasm(location);
  const bytes = await readFile(place.startsWith("file:") ? new URL(place) : place).catch((error) => {
    error.message = `Proviso's wasm is not at ${location}: ${error.message}. Pass its place as load({ wasm }).`;
    throw error;
  });
  return WebAssembly.compile(bytes);
}

/** Next.js turns the wasm's URL into a public path, even on the server, where the file is among its chunks. */
function findForNext(place: string): string | undefined {
  const [, emitted, name] = /\/_next\/static\/media\/((proviso[\w-]*)\.[\w.~-]+\.wasm)$/.exec(place) ?? [];
  if (!emitted) return undefined;
  // The dev server, and a build into another folder, put it elsewhere.
  const candidates = [
    join(process.cwd(), ".next/server/chunks/static/media", emitted),
    ...installedCopies(`${name}.wasm`),
  ];
  return candidates.find((path) => existsSync(path));
}

/** Where a file of the package's dist/ may be, seen from the working folder. */
export function installedCopies(file: string): string[] {
  const paths = [];
  for (let folder = process.cwd(), last = ""; folder !== last; last = folder, folder = dirname(folder)) {
    paths.push(join(folder, "node_modules/proviso/dist", file));
  }
  return paths;
}
