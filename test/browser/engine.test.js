import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launchBrowser } from "../support/browser.js";
import { groupOf, optionsOf, templateCases } from "../support/cases.js";
import { briefExcesses, isExpected } from "../support/excesses.js";
import { serve } from "../support/server.js";

const server = await serve({
  headers: { "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'" },
  pages: {
    "/index.html": '<!doctype html><script type="module" src="start.js"></script>',
    "/start.js": `
      const before = new Set(Object.getOwnPropertyNames(window));
      const engine = await (await import("/dist/browser/index.js")).load();
      const added = Object.getOwnPropertyNames(window).filter((name) => !before.has(name));
      Object.assign(window, { engine, added });`,
  },
});
const browser = await launchBrowser();
after(async () => {
  await browser.close();
  server.close();
});
const page = await browser.newPage({ locale: "ja-JP", timezoneId: "Asia/Tokyo" });
await page.goto(server.url);
await page.waitForFunction(() => window.engine);

function render(template, data, options) {
  return page.evaluate(
    (call) => {
      try {
        return { output: window.engine.render(...JSON.parse(call)) };
      } catch ({ code, message }) {
        return { code, message };
      }
    },
    JSON.stringify([template, data, options]),
  );
}

test("the engine loads with no bundler under a strict policy, and sets no globals", async () => {
  assert.deepEqual(await page.evaluate(() => window.added.filter((name) => !name.startsWith("__playwright"))), []);
});

test("the realistic cases do not depend on the browser's language or zone", async () => {
  for (const c of templateCases.filter((c) => groupOf(c) === "realistic" && !c.error)) {
    assert.deepEqual(await render(c.template, c.data, optionsOf(c)), { output: c.expect }, c.id);
  }
});

test("a template that asks too much passes a limit, and the next one works", async () => {
  for (const excess of briefExcesses) {
    const outcome = await render(excess.template, excess.data, excess.options);
    assert.ok(isExpected(excess, outcome), `${excess.name}: ${outcome.message}`);
    assert.deepEqual(await render("{1 + 1}", {}, { dialect: "soy" }), { output: "2" });
  }
  const cyclic = await page.evaluate(() => {
    const data = {};
    data.self = data;
    try {
      return window.engine.render("{~DJ:Record~}", data, { dialect: "pict" });
    } catch (error) {
      return error.code;
    }
  });
  assert.equal(cyclic, "limit-data-depth");
});

test("a wasm that is not there is a clear error, and loading can be tried again", async () => {
  const result = await page.evaluate(async () => {
    const { load } = await import("/dist/browser/index.js");
    const message = await load({ wasm: "/nowhere.wasm" }).catch((error) => error.message);
    return [message, (await load()).render("{d.a}", { a: 1 }, { dialect: "carbone" })];
  });
  assert.match(result[0], /not at \/nowhere.wasm: the server sent status 404/);
  assert.equal(result[1], "1");
});
