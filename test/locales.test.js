import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { load } from "proviso";
import polish from "proviso/locales/pl-PL";
import { cliIn, printed } from "./support/cli.js";
import { newFolder } from "./support/project.js";
import { root } from "./support/server.js";

const folder = join(root, "dist/locales");
const price = (engine, locale) => engine.render("{d.n:formatC}", { n: 12345.5 }, { dialect: "carbone", locale });
const refusal = (message) => ({ name: "ProvisoError", code: "bad-option", message });

test("Node has every locale with no step, and each pack is small", async () => {
  const engine = await load();
  const files = readdirSync(folder);
  assert.ok(files.length > 500);
  for (const file of files) {
    const locale = file.replace(".js", "");
    assert.match(price(engine, locale), /12\D34(5\D50|6)/, locale);
    assert.ok(gzipSync(readFileSync(join(folder, file))).length < 5 * 1024, locale);
  }
  assert.equal(price(await createRequire(import.meta.url)("proviso").load(), "PT_br"), "R$ 12.345,50");
});

test("a template may work out its locale, and the command line then finds its translations", async () => {
  const proviso = cliIn({
    "a.ftl": '<#setting locale=l><#include "parts/sum.ftl">',
    "parts/sum.ftl": "Sum",
    "parts/sum_sv.ftl": "Summa ${-1.5}",
    "data.json": '{"l": "sv_SE"}',
  });
  assert.equal(await printed(proviso("render a.ftl --data data.json")), "Summa −1,5");
});

test("an unknown locale is named, at once and in a template", async () => {
  const engine = await load();
  assert.throws(() => price(engine, "xx-YY"), refusal(/^locale "xx-YY" not found/));
  await assert.rejects(engine.loadLocale("../index"), refusal(/not a locale pack/));
  await assert.rejects(engine.loadLocale("klingon"), refusal(/"klingon" not found/));
  await assert.rejects(engine.loadLocale(7), refusal(/must be a tag/));
  await assert.rejects(load({ locales: "pl" }), refusal(/must be an array/));
  assert.throws(() => engine.render("<#setting locale=l>", { l: "xx" }, { dialect: "freemarker" }), /"xx" not found/);
});

test("a pack that is cut off or from another release is refused by name, and the engine goes on", async () => {
  const engine = await load({ locales: [polish] });
  const older = readFileSync(join(root, "internal/text/locale/cldr/testdata/older.pack"), "utf8");
  await assert.rejects(engine.loadLocale(polish.slice(0, 900)), refusal(/pack "pl" is cut off/));
  await assert.rejects(engine.loadLocale(older), refusal(/pack "pl" is from another release/));
  await assert.rejects(load({ locales: [older] }), refusal(/pack "pl" is from another release/));
  assert.equal(price(engine, "pl"), "12 345,50 zł");
});

test("so is a damaged file beside the wasm", async () => {
  const copy = newFolder({ "locales/pl.js": readFileSync(join(folder, "pl.js")).subarray(0, 900) });
  cpSync(join(root, "dist/proviso.wasm"), join(copy, "proviso.wasm"));
  const engine = await load({ wasm: join(copy, "proviso.wasm") });
  assert.throws(() => price(engine, "pl"), refusal(/pack "pl" is cut off/));
  assert.equal(price(engine, "it"), "12.345,50 €");
});

test("a function may give the packs", async () => {
  const locales = (name) => (name === "cs" ? assert.fail("no room") : name === "fi" ? Promise.resolve() : polish);
  const engine = await load({ locales });
  assert.throws(() => price(engine, "cs"), refusal(/pack "cs" cannot be read: no room/));
  assert.throws(() => price(engine, "fi"), refusal(/must return a pack at once/));
  assert.throws(() => price(engine, "es"), refusal(/needs the pack "es", not "pl"/));
  assert.equal(price(engine, "pl"), "12 345,50 zł");
});
