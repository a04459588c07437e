import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { build } from "esbuild";
import { launchBrowser } from "../support/browser.js";
import { takeSample, testEverySampleTaken } from "../support/docs.js";
import { eventually, hasTexts } from "../support/playground.js";
import { root, serve } from "../support/server.js";

// A user's page. Its remote engine answers only while `held` is resolved.
const script = `
  import { linter } from "@codemirror/lint";
  import { Compartment } from "@codemirror/state";
  import { EditorView } from "@codemirror/view";
  import { load } from "proviso";
  import { proviso } from "proviso/codemirror";

  const engine = await load({ wasm: "/dist/proviso.wasm" });
  const later = (ask) => async (...args) => {
    window.asked.push(args[0]);
    await window.held;
    return ask(...args);
  };
  const remote = {
    tokens: later(engine.tokens),
    check: later(engine.check),
    complete: later(engine.complete),
    trace: later((source, { data, ...options }) => {
      const template = engine.compile(source, options);
      return { ...template.explain(data), branches: template.branches };
    }),
  };
  const settings = new Compartment();
  const ownLinter = linter(({ state }) => state.doc.toString().startsWith("TODO")
    ? [{ from: 0, to: 4, severity: "hint", message: "unfinished" }] : [], { delay: 0 });
  window.start = (kind, doc, options) => {
    const extension = (options) => proviso(kind === "remote" ? remote : engine, options);
    window.asked = [];
    window.view?.destroy();
    window.view = new EditorView({ parent: document.body, doc, extensions: [settings.of(extension(options)), ownLinter] });
    window.reconfigure = (options) => view.dispatch({ effects: settings.reconfigure(extension(options)) });
    view.focus();
    view.dispatch({ selection: { anchor: doc.length } });
  };`;

let browser;
let server;
let page;
const faults = [];

async function bundled(contents) {
  const stdin = { contents, resolveDir: root };
  return (await build({ stdin, bundle: true, format: "esm", write: false })).outputFiles[0].text;
}

before(async () => {
  const html = '<!doctype html><body style="margin: 80px"><script type="module" src="/page.js"></script>';
  server = await serve({ pages: { "/index.html": html, "/page.js": await bundled(script) } });
  browser = await launchBrowser();
  page = await browser.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().startsWith("Proviso") && faults.push(message.text()));
  await page.goto(server.url);
  await page.waitForFunction(() => window.start);
});

after(async () => {
  await browser?.close();
  server?.close();
  assert.deepEqual(faults, []);
});

const marked = (name) => page.locator(`.cm-proviso-${name}`);
const hasDoc = (text) =>
  eventually(async () => assert.equal(await page.evaluate(() => view.state.doc.toString()), text));

/** Rests the pointer on a piece of the text until a tooltip shows. */
async function hover(piece, tooltip) {
  await eventually(async () => {
    const { left, top } = await page.evaluate(
      (text) => view.coordsAtPos(view.state.doc.toString().indexOf(text)),
      piece,
    );
    await page.mouse.move(0, 0);
    await page.mouse.move(left + 3, top + 6);
    await tooltip.waitFor({ timeout: 2000 });
  });
}

for (const kind of ["synchronous", "remote"]) {
  describe(`with a ${kind} engine`, () => {
    const start = (doc, options) => page.evaluate((args) => window.start(...args), [kind, doc, options]);

    test("it highlights every dialect", async () => {
      for (const [dialect, doc, type, text] of [
        ["carbone", "😀 {d.a:ifEQ('x y')}", "string", "'x y'"],
        ["soy", "é {if $a > 12}{/if}", "number", "12"],
        ["pict", "{~D:Record.a~}", "keyword", "D"],
        ["freemarker", "<#-- note -->", "comment", "<#-- note -->"],
        ["haplo", '{"path": "a", "operation": "<", "value": 3}', "number", "3"],
      ]) {
        await start(doc, { dialect });
        await hasTexts(marked(type), [text]);
      }
    });

    test("it underlines a problem beside another linter's, and applies the fix", async () => {
      await start("TODO 😀 {d.a:ifEq(1):show(x):elseShow(y)}", { dialect: "carbone" });
      await hasTexts(page.locator(".cm-lintRange-error"), ["ifEq"]);
      await hasTexts(page.locator(".cm-lintRange-hint"), ["TODO"]);
      await hover("fEq", page.locator(".cm-diagnosticAction"));
      await page.locator(".cm-diagnosticAction").click();
      await hasDoc("TODO 😀 {d.a:ifEQ(1):show(x):elseShow(y)}");
      await hasTexts(page.locator(".cm-lintRange-error"), []);

      await start("${gone}", { dialect: "freemarker", data: {} });
      await hasTexts(page.locator(".cm-lintRange-error"), ["gone"]);
    });

    test("a problem's tooltip stays open when new options find the same problem", async () => {
      const tooltip = page.locator(".cm-tooltip-lint");
      const options = (m) => ({ dialect: "soy", data: { n: 1, m } });
      await start("{not $n == 5} {if $m}yes{else}no{/if}", options(true));
      await hasTexts(marked("skipped"), ["no"]);
      await hover("not", tooltip);
      await page.evaluate((changed) => reconfigure(changed), options(false));
      await hasTexts(marked("skipped"), ["yes"]);
      // CodeMirror's linter runs in a timer of its own.
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
      assert.equal(await tooltip.count(), 1);
    });

    test("it completes paths and formatters, and Enter takes only what was chosen", async () => {
      const labels = page.locator(".cm-completionLabel");
      await start("", { dialect: "carbone", data: { customer: { name: "Ada" } } });
      await page.keyboard.type("{d.customer.n");
      await hasTexts(labels, ["name"]);
      await eventually(async () => {
        await page.keyboard.press("ArrowDown");
        assert.equal(await page.locator("li[aria-selected]").count(), 1);
      });
      await page.keyboard.press("Enter");
      await page.keyboard.type(":upperC");
      await hasTexts(labels, ["upperCase"]);
      await page.keyboard.press("Enter");
      await eventually(async () => assert.match(await page.evaluate(() => `${view.state.doc}`), /name:upperC\n/));
    });

    test("it dims what was not taken, shows values on hover, and follows new data", async () => {
      const values = page.locator(".cm-proviso-values div");
      await start("{if $age >= 18}adult{else}minor{/if} {for $n in $ns}{$n}{/for}", {
        dialect: "soy",
        data: { age: 17, ns: [1, "two"] },
      });
      await hasTexts(marked("skipped"), ["adult"]);
      await hover("age", values.getByText("17", { exact: true }));
      await hover(">=", values.getByText("No: $age (17) is at least 18"));
      await hover("n}", values.getByText('"two"'));
      await hasTexts(values, ["1", '"two"']);

      await page.evaluate(() => reconfigure({ dialect: "soy", data: { age: 40, ns: [1] } }));
      await hasTexts(marked("skipped"), ["minor"]);
    });

    test("it shows a built-in's help on hover", async () => {
      await start("{round($n, 2)}", { dialect: "soy" });
      await hover("ound", page.locator(".cm-proviso-help").getByText("round: (x, decimals?) the nearest int"));
    });

    test("a partial is checked and traced as part of its template", async () => {
      const partial = { name: "part", template: '<#assign on = true><#if !on>never</#if><#include "part">' };
      await start("<#if on>shown<#else>not this</#if>", { dialect: "freemarker", data: {}, partial });
      await hasTexts(marked("skipped"), ["not this"]);
    });
  });
}

test("a slow engine gets no queue of questions, and its stale answers are dropped", async () => {
  await page.evaluate(() => {
    window.held = new Promise((resolve) => {
      window.release = resolve;
    });
    window.start("remote", "{1111 + nope()} and a long tail", { dialect: "soy" });
  });
  await page.waitForFunction(() => asked.length === 2);
  await page.evaluate(() => {
    for (const insert of ["{2}", "{22}", "{33}"])
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
    release();
  });
  await hasTexts(marked("number"), ["33"]);
  await page.waitForFunction(() => asked.length === 4);
  assert.deepEqual(await page.evaluate(() => asked.slice(2)), ["{33}", "{33}"]);
  await hasTexts(page.locator(".cm-lintRange"), []);
});

test("it traces conditions and forms", async () => {
  const values = page.locator(".cm-proviso-values");
  const condition = '{"path": "age", "operation": ">", "value": 3}';
  await page.evaluate((doc) => start("", doc, { dialect: "haplo", data: { age: 41 } }), condition);
  await hover("age", values.getByText("41", { exact: true }));
  const form = `{"elements": [{"type": "text", "path": "a", "inForm": ${condition}}]}`;
  await page.evaluate((doc) => start("", doc, { dialect: "haplo", form: true, data: { age: 2 } }), form);
  await hover("age", values.getByText("2", { exact: true }));
});

test("the manual installs the peers, and its editor follows the new data", async () => {
  const [install, sample] = ["sh", "js"].map((language) => takeSample("docs/editor.md", language));
  const { peerDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  assert.equal(install.code.trim(), `npm install ${Object.keys(peerDependencies).join(" ")}`);

  // The bundle stands where the package's own code does, which finds the wasm from there.
  server.pages["/dist/browser/sample.js"] = await bundled(sample.code);
  server.pages["/sample.html"] = '<!doctype html><body><script type="module" src="/dist/browser/sample.js"></script>';
  await page.goto(`${server.url}/sample.html`);
  await hasTexts(marked("skipped"), ["minor"]);
  await hasTexts(marked("number"), ["18"]);
});

testEverySampleTaken("docs/editor.md");
