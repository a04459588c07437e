// The server of `proviso dev`: what it follows, and what it refuses. test/browser/dev.test.js has its page.
import assert from "node:assert/strict";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cliIn } from "./support/cli.js";
import { ask, send, shop, startDev, themes } from "./support/dev.js";
import { eventually } from "./support/playground.js";
import { newFolder, writeFiles } from "./support/project.js";

test("it serves a page's resources, and no other file", async (t) => {
  const top = newFolder({ "outside.css": "secret" });
  const folder = join(top, "shop");
  writeFiles(folder, {
    ...shop,
    "app.ftlh": '<script type="module" src="app.js"></script>',
    "app.js": 'import "./part.js"',
    "part.js": "",
    "rule.haplo.json": "true",
    "server.js": "secret",
    ".env": "secret",
    ".hidden/a.css": "secret",
  });
  const links = {
    "out.css": "../outside.css",
    "env.css": ".env",
    "data.css": "order.json",
    shown: ".hidden",
    up: "..",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
  const url = await startDev(t, [folder]);
  const status = async (path, options) => (await send(url, path, options)).status;

  assert.deepEqual((await ask(url, "outline")).templates, [
    "app.ftlh",
    "layout.ftlh",
    "order.ftlh",
    "receipt.pict.txt",
  ]);
  await ask(url, "page", { template: "app.ftlh", locale: "" });
  for (const path of ["/style/mail.css?v=1", "/style/logo.svg", "/app.js", "/part.js"]) {
    assert.equal(await status(path), 200, path);
  }
  const own = ["/order.ftlh", "/order.json", "/proviso.json", "/messages/de.properties", "/server.js", "/style/"];
  const outside = [
    "/../outside.css",
    "/%2e%2e/outside.css",
    "/..%2foutside.css",
    "/..%5coutside.css",
    `/${top}/outside.css`,
  ];
  const hidden = ["/.env", "/.hidden/a.css", "/%2ehidden/a.css", "/.proviso/../node/cli.js"];
  const linked = ["/out.css", "/env.css", "/data.css", "/shown/a.css", "/up/outside.css"];
  for (const path of [...own, ...outside, ...hidden, ...linked]) assert.equal(await status(path), 404, path);

  await ask(url, "problems", { template: "order.ftlh", locale: "" });
  for (const path of [".env", "../outside.css", "out.css", "server.js"]) {
    assert.doesNotMatch(JSON.stringify(await ask(url, "source", path)), /secret/);
  }

  for (const path of ["/", "/style/mail.css", "/.proviso/changes"]) {
    for (const headers of [{ host: "shop.test" }, { origin: "http://shop.test" }, { origin: "null" }]) {
      assert.equal(await status(path, { headers }), 403, `${path} ${JSON.stringify(headers)}`);
    }
  }
  for (const headers of [{}, { origin: "null", "sec-fetch-dest": "script" }, { origin: "http://127.0.0.1" }]) {
    assert.equal(await status("/.proviso/ask/outline", { method: "POST", headers, body: "[]" }), 403);
  }
  assert.equal(await status("/.proviso/ask/view", { method: "POST", headers: { origin: url }, body: "{" }), 400);
  assert.equal(await status("/"), 200);
});

test("it follows saves by renaming, replaced folders, new files and a parent that comes late", async (t) => {
  const top = newFolder({ "mine/login/theme.properties": "parent=base\n" });
  const url = await startDev(t, [join(top, "mine")]);
  const prints = (pattern, template = "login/login.ftl") =>
    eventually(async () => assert.match((await ask(url, "view", { template, locale: "de" })).run.output, pattern));

  const [missing] = await ask(url, "problems", { template: "", locale: "" });
  assert.equal(missing.span.file, "login/theme.properties");
  writeFiles(top, themes);
  await prints(/Anmelden/);
  for (const word of ["first", "second"]) {
    writeFiles(top, { draft: `${word} \${msg("title")}` });
    renameSync(join(top, "draft"), join(top, "base/login/login.ftl"));
    await prints(new RegExp(`${word} Anmelden`));
  }
  for (const word of ["Hallo", "Servus"]) {
    rmSync(join(top, "mine/login/messages"), { recursive: true, force: true });
    writeFiles(top, { "new/messages_de.properties": `title=${word}` });
    renameSync(join(top, "new"), join(top, "mine/login/messages"));
    await prints(new RegExp(word));
  }
  writeFiles(top, { "mine/login/messages/messages_de.properties": "title=Moin" });
  await prints(/Moin/);
  writeFiles(top, { "mine/login/extra.ftl": "extra" });
  await prints(/extra/, "login/extra.ftl");
  rmSync(join(top, "mine/login/extra.ftl"));
  await eventually(async () => assert.deepEqual((await ask(url, "outline")).templates, ["login/login.ftl"]));
});

test("a wrong command is named", async (t) => {
  const proviso = cliIn(shop);
  const { port } = new URL(await startDev(t, [proviso.folder]));
  for (const [args, message] of [
    ["dev nowhere", "there is no folder nowhere"],
    ["dev --port eighty", '--port must be a number up to 65535, and not "eighty"'],
    [`dev --port ${port}`, `cannot listen on port ${port}: it is in use`],
  ]) {
    const { status, stderr } = await proviso(args);
    assert.deepEqual([status, stderr], [2, `proviso: ${message}\n`]);
  }
});
