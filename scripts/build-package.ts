import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { buildPreview } from "./build-playground.js";
import { buildWasm } from "./build-wasm.js";
import { bundle, run } from "./tools.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/** Gives a bundle the constant that js/bundled.d.ts declares. */
export const versionDefinition = { PROVISO_VERSION: JSON.stringify(version) };

/** Writes what the npm package ships. */
export async function buildPackage(): Promise<void> {
  buildWasm("full", "dist/proviso.wasm");
  buildWasm("forms", "dist/proviso-forms.wasm");
  rmSync("dist/locales", { recursive: true, force: true });
  mkdirSync("dist/locales");
  run("go", ["run", "./scripts/packs", "dist/locales"]);
  const entryPoints = ["js/index.ts", "js/forms.ts"];
  await bundle({ entryPoints, outdir: "dist/browser", platform: "browser" });
  await bundle({ entryPoints, outdir: "dist/node", platform: "node" });
  await bundle({
    entryPoints: { codemirror: "js/codemirror/index.ts" },
    outdir: "dist/browser",
    packages: "external",
    define: { PROVISO_COMMENTS: execFileSync("go", ["run", "./scripts/comments"], { encoding: "utf8" }) },
  });
  await bundle({
    entryPoints: { index: "js/workerd.ts", forms: "js/workerd-forms.ts" },
    outdir: "dist/workerd",
    external: ["*.wasm"],
  });
  await bundle({
    entryPoints: { cli: "js/cli/main.ts" },
    outdir: "dist/node",
    platform: "node",
    define: versionDefinition,
    // Commander is CommonJS, and requires Node's own modules.
    banner: { js: 'import { createRequire } from "node:module";\nconst require = createRequire(import.meta.url);' },
  });
  chmodSync("dist/node/cli.js", 0o755);

  for (const folder of ["dist/types", "dist/cjs"]) rmSync(folder, { recursive: true, force: true });
  run(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "js"]);
  await buildCommonJS(entryPoints);
  await buildPreview();
}

async function buildCommonJS(entryPoints: string[]): Promise<void> {
  await bundle({
    entryPoints,
    outdir: "dist/cjs",
    platform: "node",
    format: "cjs",
    define: { "import.meta.url": "moduleURL" },
    banner: { js: '"use strict";\nconst moduleURL = require("node:url").pathToFileURL(__filename);' },
  });
  // TypeScript takes a declaration for CommonJS by the package.json above it, so these are the same files again.
  cpSync("dist/types", "dist/cjs", { recursive: true, filter: (path) => !path.endsWith("codemirror") });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
}
