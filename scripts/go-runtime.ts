import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "esbuild";

/**
 * Provides the module "go-runtime": the toolchain's own wasm_exec.js, inside a function whose parameter hides the
 * global object, so that `Go`, `fs`, `process` and `path` stay out of the host's page.
 *
 * Go's monotonic clock is replaced. Go stops if it reads 0, as every clock does while a deployed Worker starts.
 */
export const goRuntime: Plugin = {
  name: "go-runtime",
  setup(build) {
    build.onResolve({ filter: /^go-runtime$/ }, ({ path }) => ({ path, namespace: "go" }));
    build.onLoad({ filter: /./, namespace: "go" }, () => ({
      contents: `
        /*! Includes wasm_exec.js: Copyright 2018 The Go Authors, under the BSD-style licence of Go. */
        export function createGo(globalThis) {
          const { crypto, performance, setTimeout, clearTimeout, TextDecoder, TextEncoder } = globalThis;
          const fs = { writeSync: (...args) => globalThis.fs.writeSync(...args) };
          ${readFileSync(join(goRoot(), "lib/wasm/wasm_exec.js"), "utf8")}
          const go = new globalThis.Go();
          let latest = 0;
          go.importObject.gojs["runtime.nanotime1"] = (stack) => {
            latest = Math.max(latest, performance.now());
            const nanoseconds = latest * 1e6 + 1;
            go.mem.setUint32((stack >>> 0) + 8, nanoseconds, true);
            go.mem.setUint32((stack >>> 0) + 12, nanoseconds / 2 ** 32, true);
          };
          return go;
        }`,
    }));
  },
};

function goRoot(): string {
  return execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
}
