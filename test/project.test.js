import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import JSZip from "jszip";
import { load } from "proviso";

const engine = await load();
const brief = (found) => found.map(({ severity, code, span }) => `${span.file}:${span.line} ${severity} ${code}`);

const shop = {
  "proviso.json":
    '{ "roots": ["mail", "shared"], "messages": "i18n/site_{locale}.properties", "globals": { "shop": "Lyra" } }',
  "mail/order.ftlh": '<#include "head.ftlh"><#if paid>${when?string("yyyy")}<#else>due</#if>',
  "mail/order.json": '{ "paid": true, "when": { "$date": "2026-03-09" } }',
  "mail/order.unpaid.json": '{ "paid": false }',
  "mail/note.carbone.txt": "{t(hello)} {d.name}, {c.shop}",
  "shared/head.ftlh": "<h1>${shop}</h1>",
  "i18n/site.properties": "hello=Hello",
  "i18n/site_de.properties": new Uint8Array([...Buffer.from("hello=Grüß dich", "latin1")]),
};

test("a project finds its templates, partials, samples and messages", () => {
  const project = engine.project(shop);
  assert.deepEqual(project.templates, ["mail/note.carbone.txt", "mail/order.ftlh", "shared/head.ftlh"]);
  assert.deepEqual(project.locales, ["en-US", "de"]);
  const order = project.compile("mail/order.ftlh");
  assert.deepEqual(
    project.samples("mail/order.ftlh").map(({ name, data }) => [name, order.render(data)]),
    [
      ["default", "<h1>Lyra</h1>2026"],
      ["unpaid", "<h1>Lyra</h1>due"],
    ],
  );
  const note = (locale) => project.compile("mail/note.carbone.txt", { locale }).render({ name: "Ada" });
  assert.deepEqual([note(), note("de-AT")], ["Hello Ada, Lyra", "Grüß dich Ada, Lyra"]);
  assert.deepEqual(project.check(), []);
});

test("spans name files by their paths", () => {
  const project = engine.project(shop);
  const { origins } = project.compile("mail/order.ftlh").explain(project.data("mail/order.ftlh"));
  assert.deepEqual([...new Set(origins.map(({ span }) => span.file))], ["shared/head.ftlh", "mail/order.ftlh"]);
  project.update("shared/head.ftlh", "\n${shop +}");
  assert.deepEqual(brief(project.check()), ["shared/head.ftlh:2 error syntax"]);
});

test("a change compiles again only what depends on it", () => {
  const project = engine.project(shop);
  const compileAll = () => ["mail/order.ftlh", "mail/note.carbone.txt"].map((name) => project.compile(name));
  const keptAfter = (change) => {
    const before = compileAll();
    change();
    return compileAll().map((template, i) => template === before[i]);
  };
  const edit = (path, text) => keptAfter(() => project.update(path, text));
  assert.deepEqual(edit("shared/head.ftlh", "new "), [false, true]);
  assert.deepEqual(edit("mail/other.ftlh", "x"), [true, true]);
  assert.deepEqual(edit("mail/order.json", "{}"), [true, true]);
  assert.deepEqual(edit("mail/head.ftlh", "nearer "), [false, true]);
  assert.equal(project.compile("mail/order.ftlh").render({ paid: false }), "nearer due");
  project.remove("mail/head.ftlh");
  assert.equal(project.compile("mail/order.ftlh").render({ paid: false }), "new due");
  assert.deepEqual(edit("i18n/site_fr.properties", "hello=Salut"), [false, false]);
  assert.deepEqual(project.locales, ["en-US", "de", "fr"]);
});

test("the schema has the keys that the loader knows", () => {
  const { propertyNames, definitions } = JSON.parse(readFileSync(new URL("../proviso.schema.json", import.meta.url)));
  const [{ message }] = engine.project({ "proviso.json": '{"unheard-of": 1}' }).check();
  const known = message.split("use one of ")[1].split(", ").sort();
  assert.deepEqual([...propertyNames.anyOf[0].enum, ...definitions.optionName.enum].sort(), known);
  assert.deepEqual(Object.keys(definitions.options.properties), definitions.optionName.enum);
});

test("an entry that leads out of an archive is named, and the rest works", async () => {
  const zip = new JSZip().file("a.ftl", "fine").file("../up.ftl", "").file("/root.ftl", "").file("b/../../c.ftl", "");
  const project = engine.project(engine.unzip(await zip.generateAsync({ type: "uint8array" })));
  assert.deepEqual(
    brief(project.check()),
    ["../up.ftl", "/root.ftl", "b/../../c.ftl"].map((path) => `${path}:1 error bad-file`),
  );
  assert.deepEqual([project.templates, project.compile("a.ftl").render()], [["a.ftl"], "fine"]);
  assert.throws(() => engine.unzip(new Uint8Array(9)), { code: "bad-archive" });
});

test("a project that the wasm has dropped is loaded again, with its changes", () => {
  const project = engine.project({ "a.ftl": "${twice(1)}" }, { functions: { twice: (n) => 2 * n } });
  assert.equal(project.compile("a.ftl").render(), "2");
  project.update("a.ftl", "${twice(2)}");
  for (let others = 0; others < 20; others++) engine.project({});
  assert.equal(project.compile("a.ftl").render(), "4");
  assert.throws(() => project.compile("b.ftl"), { code: "unknown-template", message: /did you mean "a.ftl"/ });
});

test("a sample keeps its long numbers and the order of its keys", () => {
  const project = engine.project({
    "a.ftl": "<#list m as k, v>${k}=${v?c} </#list>",
    "a.json": '{"m": {"2": 12345678901234567890, "1": 0}}',
  });
  assert.equal(project.compile("a.ftl").render(project.samples("a.ftl")[0].data), "2=12345678901234567890 1=0 ");
});
