import assert from "node:assert/strict";
import { test } from "node:test";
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
