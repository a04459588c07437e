import { copyFileSync, cpSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Plugin } from "esbuild";
import { bundle } from "./tools.js";

const outdir = "dist/playground";

/** Each is one file, because shared chunks would cost the page a round trip before it could start. */
const scripts = [
  "main",
  "engine/start",
  "engine/worker",
  "results/form-library",
  "documents/to-html",
  "project/pack",
].map((name) => ({
  in: `playground/${name}.ts`,
  out: basename(name),
}));

/** Leaves an import of one of the scripts as an import. */
const apart: Plugin = {
  name: "apart",
  setup(build) {
    build.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
      const script = scripts.find((one) => resolve(one.in) === resolve(resolveDir, path).replace(/js$/, "ts"));
      return script && { path: `./${script.out}.js`, external: true };
    });
  },
};

/** Writes the playground, a folder that works by itself. It is bundled from the built package, as a user's site is. */
export async function buildPlayground(): Promise<void> {
  rmSync(outdir, { recursive: true, force: true });
  mkdirSync(outdir, { recursive: true });
  for (const name of ["index.html", "icon.svg"]) copyFileSync(`playground/${name}`, `${outdir}/${name}`);
  cpSync("playground/gallery/documents", outdir, { recursive: true });
  for (const name of ["proviso.wasm", "proviso-forms.wasm"]) copyFileSync(`dist/${name}`, `${outdir}/${name}`);
  cpSync("dist/locales", `${outdir}/locales`, { recursive: true });
  const locales = readdirSync("dist/locales").map((name) => basename(name, ".js"));

  await bundle({
    entryPoints: [...scripts, { in: "playground/styles/index.css", out: "style" }],
    entryNames: "[name]",
    outdir,
    platform: "browser",
    minify: true,
    plugins: [apart],
    define: {
      WASM_BYTES: String(statSync("dist/proviso.wasm").size),
      LOCALES: JSON.stringify(locales.sort().join(" ")),
    },
  });
}

/** Writes the page of `proviso dev`, which the package ships. */
export async function buildPreview(): Promise<void> {
  const options = { outdir: "dist/preview", platform: "browser", minify: true } as const;
  await bundle({ ...options, entryPoints: ["playground/dev/main.ts", "playground/dev/style.css"] });
  await bundle({ ...options, entryPoints: ["playground/dev/inside.ts"], format: "iife" });
  for (const path of ["dev/index.html", "icon.svg"])
    copyFileSync(`playground/${path}`, `dist/preview/${basename(path)}`);
}
