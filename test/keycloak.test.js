import assert from "node:assert/strict";
import { appendFileSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { load } from "proviso";
import { cliIn, printed } from "./support/cli.js";
import { takeSample, testEverySampleTaken } from "./support/docs.js";
import { root } from "./support/server.js";

const engine = await load();
const LOGIN = "login/login.ftl";

function filesIn(theme, prefix = "") {
  const folder = join(root, "testdata/keycloak", theme);
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(paths.map((path) => [prefix + path, readFileSync(join(folder, path))]));
}

const harbour = () => engine.project(filesIn("harbour"), { name: "harbour", parents: { "..": filesIn("") } });

test("a page is explained across the chain, and each of its examples renders", () => {
  const project = harbour();
  const [page, data] = [project.compile(LOGIN), project.data(LOGIN)];
  const files = new Set(page.explain(data).origins.map(({ span }) => span.file));
  assert.deepEqual([...files].sort(), ["../plain/login/login.ftl", "../plain/login/template.ftl", "login/footer.ftl"]);
  const outputs = page.examples(data).examples.map((example) => page.render(example.data));
  assert.ok(outputs.some((output) => output.includes('name="username"')));
  assert.ok(outputs.some((output) => !output.includes('name="username"')));
});

test("render takes a parent's page, any locale, and data over the first state", async () => {
  const proviso = cliIn({
    ...filesIn(""),
    "harbour/login/messages/messages_ru.properties": "welcome={0} {0,number,integer}",
    "harbour/login/messages/messages_fr.properties": Buffer.from("signIn=À bord", "latin1"),
    "data.json": '{ "realm": { "displayName": 1234.5 }, "messagesPerField": { "password": "<no>" } }',
  });
  const render = (more) => printed(proviso(`render harbour/${LOGIN} ${more}`));
  const russian = await render("--locale ru --data data.json");
  assert.match(russian, /<title>1\u00a0234,5 1\u00a0234<\/title>/);
  assert.match(russian, /<p id="fault">&lt;no&gt;<\/p>/);
  assert.match(await render("--locale fr"), /<h1>À bord<\/h1>/);
  assert.match(await render("--locale qaa"), /<html lang="qaa">.*Come aboard/s);
});

test("check finds parents with --parent, and names files from the working folder", async () => {
  const proviso = cliIn({
    ...filesIn("harbour", "mine/harbour/"),
    ...filesIn("", "server/theme/"),
    "mine/harbour/login/own.ftl": '<#include "gone.ftl">',
  });
  const check = async (more) => {
    const { status, stdout } = await proviso(`check mine/harbour --json${more}`);
    const serious = JSON.parse(stdout).filter(({ severity }) => severity !== "info");
    return [status, ...new Set(serious.map(({ code, span }) => `${code} ${span.file}`))];
  };
  assert.deepEqual(await check(" --parent server"), [1, "unknown-template mine/harbour/login/own.ftl"]);
  assert.deepEqual(await check(""), [
    0,
    "missing-theme mine/harbour/email/theme.properties",
    "missing-theme mine/harbour/login/theme.properties",
  ]);
});

test("the manual's commands run, and then test notices a change to one locale of a parent", async () => {
  const proviso = cliIn({ ...filesIn("harbour", "harbour/"), ...filesIn("", "server-themes/") });
  let last;
  for (const line of takeSample("docs/keycloak.md", "sh").code.trim().split("\n")) {
    last = await printed(proviso(line.replace("npx proviso ", "")));
  }
  assert.match(last, /<h1>Anmelden<\/h1>/);
  appendFileSync(proviso.path("server-themes/plain/login/messages/messages_de.properties"), "register=Neu hier\n");
  const { status, stdout } = await proviso("test harbour --parent server-themes");
  assert.equal(status, 1);
  assert.match(stdout, /Neu hier/);
});

test("the manual's sample file adds a state", () => {
  const project = harbour();
  project.update("login/login.locked.json", takeSample("docs/keycloak.md", "json").code);
  const { data } = project.samples(LOGIN).find(({ name }) => name === "locked");
  assert.match(project.compile(LOGIN).render(data), /Welcome to Harbour.*"known">sam<.*This account is locked/s);
});

testEverySampleTaken("docs/keycloak.md");
