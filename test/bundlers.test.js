import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { load } from "proviso";
import { newFolder, shell } from "./support/project.js";
import { root } from "./support/server.js";

const entries = { proviso: "proviso", "proviso/forms": "proviso-forms" };
const wasmOf = (name) => join(root, `dist/${name}.wasm`);

/** Bundles a program that prints whether a condition holds, or why the engine did not load. */
async function bundled(entry, argument, options) {
  const contents = `
    import { load } from "${entry}";
    load(${argument}).then((engine) => engine.condition(true).test({}), (error) => error.message).then(console.log);`;
  const stdin = { contents, resolveDir: root };
  return (await build({ stdin, bundle: true, write: false, logLevel: "error", external: ["node:*"], ...options }))
    .outputFiles[0].text;
}

async function printed(app) {
  await shell("node main.cjs > printed.txt", app);
  return readFileSync(join(app, "printed.txt"), "utf8").trim();
}

for (const [entry, name] of Object.entries(entries)) {
  describe(entry, () => {
    for (const [format, platform] of [
      ["iife", "browser"],
      ["cjs", "node"],
    ]) {
      test(`as ${format}, it takes the wasm or asks for it`, async () => {
        const run = async (argument) =>
          printed(newFolder({ "main.cjs": await bundled(entry, argument, { format, platform }) }));
        assert.equal(await run(`{ wasm: require("node:fs").readFileSync(${JSON.stringify(wasmOf(name))}) }`), "true");
        assert.match(await run(""), /load\(\{ wasm \}\)/);
      });
    }

    test("finds its wasm on a Next.js server", async () => {
      // Its bundler gives the file a hash, and puts in the URL's place an object that holds only the public path.
      const file = `static/media/${name}.f4db4165.wasm`;
      const url = `Object.create(URL.prototype, { href: { value: "/_next/${file}" }, toString: { value: () => "/_next/${file}" } })`;
      const plain = await bundled(entry, "", { format: "cjs", platform: "node" });
      const code = plain.replace(/new URL\("[^"]*\.wasm", [\w.]*\)/, url);
      for (const place of [`.next/server/chunks/${file}`, `node_modules/proviso/dist/${name}.wasm`]) {
        const app = newFolder({ "main.cjs": code });
        assert.match(await printed(app), /not at \/_next.*load\(\{ wasm \}\)/);
        cpSync(wasmOf(name), join(app, place));
        assert.equal(await printed(app), "true");
      }
    });
  });
}

test("load uses the wasm that it is given, or says what is wrong with it", async () => {
  const bytes = readFileSync(wasmOf("proviso-forms"));
  const foreign = runInNewContext("new WebAssembly.Module(bytes)", { bytes });
  for (const options of [{ wasm: foreign }, foreign, bytes, new URL("../dist/proviso-forms.wasm", import.meta.url)]) {
    const engine = await load(options);
    assert.throws(() => engine.render("", {}, { dialect: "soy" }), /forms build/);
  }
  await assert.rejects(load({ wasm: Promise.resolve(bytes) }), { code: "bad-option", message: /option wasm/ });
});
