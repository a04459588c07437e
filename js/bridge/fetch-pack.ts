import { packIn } from "./pack-module.js";

/** Without a file system, nothing can be read in the middle of a call. */
export function readPack(_folders: string[], _name: string): string | undefined {
  return undefined;
}

/** Gets a locale's pack over the network, from the first folder that has it. */
export async function fetchPack(folders: string[], name: string): Promise<string> {
  let problem = "there is no address to ask";
  for (const folder of folders) {
    // As for the wasm, Vite's dev server may have moved the package's code.
    const place = `${folder.replace("/node_modules/.vite/", "/node_modules/proviso/dist/")}${name}.js`;
    const response = await fetch(place);
    const isPage = response.headers.get("content-type")?.startsWith("text/html");
    if (response.ok && !isPage) return packIn(await response.text(), name);
    problem = `${place} gave ${response.ok ? "a web page" : `status ${response.status}`}`;
  }
  throw new Error(problem);
}
