// Go skips the link when its output is up to date, so that is kept in .cache/, with the tightened file beside it.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { run } from "./tools.js";

const TIGHTEN = "./scripts/tighten";

/** Compiles one of the mains in wasm/. */
export function buildWasm(main: string, output: string): void {
  const linked = `.cache/wasm/${main}/linked.wasm`;
  const flags = ["-trimpath", "-buildvcs=false", "-ldflags=-s -w"];
  run("go", ["build", ...flags, "-o", linked, `./wasm/${main}`], {
    GOOS: "js",
    GOARCH: "wasm",
    GOWASM: "satconv,signext",
  });
  mkdirSync(dirname(output), { recursive: true });
  copyFileSync(tightened(linked), output);
}

/** Gives the path of a tightened copy. It is named by the content of all that makes it, and only the latest is kept. */
function tightened(linked: string): string {
  const sources = readdirSync(TIGHTEN).filter((name) => name.endsWith(".go"));
  const hash = createHash("sha256");
  for (const path of [linked, ...sources.map((name) => join(TIGHTEN, name))]) hash.update(readFileSync(path));
  const folder = join(dirname(linked), "tightened");
  const copy = join(folder, `${hash.digest("hex")}.wasm`);

  // A build that was stopped leaves the copy empty, or as large as it was.
  const size = statSync(copy, { throwIfNoEntry: false })?.size;
  if (size && size < statSync(linked).size) return copy;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  copyFileSync(linked, copy);
  run("go", ["run", TIGHTEN, copy]);
  return copy;
}
