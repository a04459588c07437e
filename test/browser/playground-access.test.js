// Themes, small screens, the keyboard, and the server behind `make run`.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { assertUsable } from "../support/access.js";
import { eventually, matches, usePlayground } from "../support/playground.js";
import { root } from "../support/server.js";

const open = usePlayground();

for (const [colorScheme, width] of [
  ["light", 1400],
  ["dark", 320],
]) {
  test(`axe has no serious finding and nothing is cut off: ${colorScheme}, ${width} px`, async (t) => {
    const p = await open(t, { colorScheme, viewport: { width, height: 800 } });
    await p.page.locator(".cm-proviso-skipped").first().waitFor();
    await assertUsable(p, "at the start");
    await p.button("Examples").click();
    await assertUsable(p, "in the gallery");
    await p.page.keyboard.press("Escape");
    await p.openExample("Travel request");
    await assertUsable(p, "with a form");
    await p.choose("Carbone document");
    await p.tab("Reference");
    await p.page.locator("#reference dt").first().waitFor();
    await assertUsable(p, "without a document");
    await p.openExample("Invoice");
    await p.page.getByRole("button", { name: /^\d+ tags$/ }).click();
    await assertUsable(p, "with a document");
    await p.enter("Pict", "<#if x></#if>{~Solve:1<2~}", "{}");
    await p.tab("Partials");
    await p.tab("Problems");
    await assertUsable(p, "with an error");
    await p.enter("Soy", "{if $a}x{/if}", {});
    await p.addPartial("a", "b");
    await p.tab("Globals");
    await p.paste("Globals", "{}");
    await p.tab("Options");
    await p.tab("Why");
    await p.page.getByLabel("Locale").fill("xx");
    await matches(p.error, /xx/);
    await assertUsable(p, "with a bad option");
    await p.openExample("Inbox summary");
    await p.button("History").click();
    await p.button("Restore").first().waitFor();
    await assertUsable(p, "in the history");
  });
}

test("the keyboard reaches everything, and the theme is remembered", async (t) => {
  const p = await open(t);
  const { keyboard } = p.page;
  const { focused } = p;
  const stops = [];
  for (let i = 0; i < 25; i++) {
    await keyboard.press("Tab");
    // The preview's frame is in another process, and nothing here has the focus while it passes through.
    await p.page.waitForFunction(() => document.activeElement !== document.body);
    stops.push(await focused());
  }
  for (const name of ["Examples", "Share", "Template", "Data", "Output", "Why"]) assert.ok(stops.includes(name), name);

  await p.page.getByRole("tab", { name: "Data" }).press("ArrowLeft");
  assert.equal(await focused(), "Options");
  await p.page.getByLabel("Locale").waitFor();

  const width = async () => (await p.page.locator("#template-pane").boundingBox()).width;
  const before = await width();
  await p.page.getByRole("separator", { name: "Width" }).press("ArrowRight");
  assert.ok((await width()) > before);

  await p.button("Enlarge the explanations").press("Enter");
  await p.output.waitFor({ state: "hidden" });

  const background = () => p.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await p.button("Dark theme").press("Enter");
  await p.page.reload();
  await p.settled();
  assert.notEqual(await background(), light);
});

test("Tab stops at a preview that has no link, so that it can be scrolled", async (t) => {
  const p = await open(t);
  await p.enter("Soy", "{for $i in range(99)}<p>row {$i}</p>{/for}", {});
  const preview = p.page.getByTitle("Preview").contentFrame();
  await preview.getByText("row 98").waitFor();
  await p.button("Enlarge the output").press("Tab");
  await preview.locator(":focus").waitFor({ state: "attached" });
  await p.page.keyboard.press("End");
  await eventually(async () => assert.ok(await preview.locator("html").evaluate(() => scrollY > 0)));
});

test("Undo is one Tab from its cause, and the focus never drops to the page", async (t) => {
  const p = await open(t);
  const { keyboard } = p.page;
  const after = async (key) => {
    await keyboard.press(key);
    return p.focused();
  };
  await p.enter("Carbone", "{d.custmer}", { customer: "Ada" });
  await p.tab("Problems");
  await p.page.locator("#problems .fix").press("Enter");
  assert.equal(await p.focused(), "Template");
  await p.shows("Ada");

  await p.button("Make up data").press("Enter");
  await p.button("Undo").waitFor();
  assert.equal(await after("Tab"), "Undo");
  assert.equal(await after("Shift+Tab"), "Make up data");
  assert.equal(await after("Tab"), "Undo");
  assert.equal(await after("Tab"), "Width of the left column");
  await p.button("Undo").press("Enter");
  assert.equal(await p.focused(), "Make up data");
  await p.shows("Ada");

  await p.paste("Template", "<#if customer??>yes</#if>");
  await p.button("Switch to FreeMarker").press("Enter");
  assert.equal(await p.focused(), "Template");
  assert.equal(await after("Tab"), "Undo");
  assert.equal(await after("Enter"), "Template");
});

test("on a phone, a place in Why keeps its line number", async (t) => {
  const p = await open(t, { viewport: { width: 390, height: 800 } });
  await p.enter("FreeMarker", '<#include "components/checkout/summary.ftl">', { a: true });
  await p.addPartial("components/checkout/summary.ftl", "<#if a>x</#if>");
  await p.shows("x");
  const places = p.page.locator("#why .place");
  await matches(places.first(), /summary\.ftl, line 1/);
  assert.equal(await places.evaluateAll((all) => all.some((one) => one.scrollWidth > one.clientWidth)), false);
});

test("a preview says that it is on its way, and plainly when its script cannot be fetched", async (t) => {
  const p = await open(t);
  const asked = new Promise((resolve) => p.page.route("**/to-html.js", resolve));
  await p.openExample("Invoice");
  await p.page.getByText("Drawing the preview…").waitFor();
  await (await asked).abort();
  const plainly = /could not be fetched; check the connection/;
  await matches(p.page.getByTitle("Preview").contentFrame().locator("body"), plainly);

  await p.page.route("**/form-library.js", (route) => route.abort());
  await p.choose("Haplo form");
  await matches(p.error, plainly);
});

test("the server prints its address, and serves the playground alone", async (t) => {
  const server = spawn(process.execPath, ["--import", "tsx", "scripts/serve.ts"], {
    cwd: root,
    env: { ...process.env, PORT: "0" },
  });
  t.after(() => server.kill());
  const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, "data"));
  assert.match(await (await fetch(url)).text(), /<title>Proviso playground/);
  assert.equal((await fetch(`${url}proviso.wasm`, { method: "HEAD" })).headers.get("content-type"), "application/wasm");
  assert.equal((await fetch(`${url}..%2Fproviso.wasm`)).status, 404);
});
