import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fetchPack as fetchRemote } from "./fetch-pack.js";
import { packIn } from "./pack-module.js";
import { installedCopies } from "./read-wasm.js";

/** Reads a locale's pack in Node. A bundler leaves the packs behind, in the installed package. */
export function readPack(folders: string[], name: string): string | undefined {
  const file = `${name}.js`;
  const beside = folders.map((folder) => (folder.startsWith("file:") ? new URL(folder + file) : folder + file));
  const path = [...beside, ...installedCopies(join("locales", file))].find((one) => existsSync(one));
  return path && packIn(readFileSync(path, "utf8"), name);
}

export async function fetchPack(folders: string[], name: string): Promise<string> {
  const remote = folders.filter((folder) => /^https?:/.test(folder));
  return readPack(folders, name) ?? fetchRemote(remote, name);
}
