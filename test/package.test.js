import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { publint } from "publint";
import { build, createServer } from "vite";
import { launchBrowser } from "./support/browser.js";
import { send, startDev } from "./support/dev.js";
import { takeSample, testEverySampleTaken } from "./support/docs.js";
import { copyCheckout, newFolder, runSample, shell, writeFiles } from "./support/project.js";
import { root, serve } from "./support/server.js";
import { compatibilityDate, startWorker } from "./support/worker.js";

const sample = (language, text) => takeSample("docs/install.md", language, text);
const tool = (name) => `"${join(root, "node_modules/.bin", name)}"`;
const newApp = (files) => newFolder({ "package.json": '{ "name": "app", "private": true }', ...files });

async function rendersInNode(app) {
  for (const [language, file] of Object.entries({ js: "main.mjs", cjs: "main.cjs" })) {
    writeFiles(app, { [file]: sample(language).code });
    await runSample({ code: `node ${file}`, output: sample(language).output }, app);
  }
  writeFiles(app, { "a.ftl": "Hi ${name}", "a.json": '{"name": "Ann"}' });
  await runSample({ code: "npx proviso render a.ftl --data a.json", output: "Hi Ann" }, app);
}

describe("the tarball", () => {
  const app = newApp();
  let tarball;
  let browser;

  before(async () => {
    const checkout = copyCheckout();
    await shell("npm pack", checkout);
    tarball = join(
      checkout,
      readdirSync(checkout).find((name) => name.endsWith(".tgz")),
    );
    await shell(`npm install "${tarball}"`, app);
    browser = await launchBrowser();
  });
  after(() => browser?.close());

  /** Gives what a page puts in its `output`. */
  async function shownAt(url) {
    const page = await browser.newPage();
    const failure = new Promise((_, reject) => page.on("pageerror", reject));
    const read = async () => {
      await page.goto(url);
      return page.locator("output:not(:empty)").textContent({ timeout: 60_000 });
    };
    return Promise.race([failure, read()]).finally(() => page.close());
  }

  /** Bundles a Worker as wrangler would deploy it, and starts that in workerd. */
  async function startOwnWorker(t, name, code) {
    writeFiles(app, { [`${name}.mjs`]: code });
    const flags = `--name ${name} --compatibility-date ${compatibilityDate} --dry-run --outdir ${name}`;
    await shell(`${tool("wrangler")} deploy ${name}.mjs ${flags}`, app);
    const folder = join(app, name);
    const wasm = readdirSync(folder).filter((file) => file.endsWith(".wasm"));
    const modules = [
      { type: "ESModule", path: join(folder, `${name}.js`) },
      ...wasm.map((file) => ({ type: "CompiledWasm", path: join(folder, file) })),
    ];
    const worker = await startWorker({ modulesRoot: folder, modules });
    t.after(() => worker.close());
    return worker;
  }

  test("renders through import, require and the command line", () => rendersInNode(app));

  test("has the preview's page", async (t) => {
    const url = await startDev(t, [newFolder({ "a.ftlh": "Hi" })], join(app, "node_modules/proviso/dist/node/cli.js"));
    for (const path of ["/", "/.proviso/main.js", "/.proviso/inside.js", "/.proviso/style.css"]) {
      assert.equal((await send(url, path)).status, 200, path);
    }
  });

  test("brings no other package, and has its notices", () => {
    assert.deepEqual(
      readdirSync(join(app, "node_modules")).filter((name) => !name.startsWith(".")),
      ["proviso"],
    );
    assert.deepEqual(readdirSync(join(app, "node_modules/proviso")), [
      "LICENSE",
      "NOTICE",
      "README.md",
      "dist",
      "package.json",
      "proviso.schema.json",
    ]);
  });

  test("has the forms build for import and require", async () => {
    const use = `({ load }) => load().then((engine) => console.log(engine.condition(true).test({})))`;
    await runSample({ code: `node -e '(${use})(require("proviso/forms"))'`, output: "true" }, app);
    await runSample({ code: `node -e 'import("proviso/forms").then(${use})'`, output: "true" }, app);
  });

  test("passes publint", async () => {
    const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer } });
    assert.deepEqual(messages, []);
  });

  test("has types for every entry point", async () => {
    const main = `
      import { type Engine, load } from "proviso";
      import { bindForm, load as loadForms } from "proviso/forms";
      export async function use(form: HTMLFormElement): Promise<[string, boolean]> {
        const engine: Engine = await load();
        // @ts-expect-error
        engine.render("", {}, { dialect: "jinja" });
        // @ts-expect-error
        await bindForm(1);
        await bindForm(form);
        return [engine.render("", {}, { dialect: "soy" }), (await loadForms()).condition(true).test({})];
      }`;
    const editor = `
      import { load } from "proviso";
      import { proviso } from "proviso/codemirror";
      import spanish from "proviso/locales/es";
      export const extension = proviso(await load({ locales: [spanish] }), { dialect: "soy" });
      // @ts-expect-error
      export const wrong: number = extension;`;
    const typed = newApp({ "main.mts": main, "main.cts": main, "editor.mts": editor });
    await shell(`npm install "${tarball}"`, typed);
    symlinkSync(join(root, "node_modules/@codemirror"), join(typed, "node_modules/@codemirror"));
    for (const flags of [
      "--module node16 main.cts",
      "--module preserve --moduleResolution bundler",
      "--module preserve --moduleResolution bundler --customConditions workerd",
    ]) {
      await shell(`${tool("tsc")} --noEmit --strict --target es2022 ${flags} main.mts editor.mts`, typed);
    }
  });

  test("works in a page with no bundler, under a Content Security Policy", async (t) => {
    const headers = {
      "content-security-policy": "default-src 'self'; script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'",
    };
    const server = await serve({ folder: app, pages: { "/index.html": sample("html").code }, headers });
    t.after(() => server.close());
    assert.equal(await shownAt(server.url), "Hello Ann");
  });

  describe("works in Vite", () => {
    const config = { root: app, configFile: false, logLevel: "error" };
    before(() =>
      writeFiles(app, {
        "index.html": '<!doctype html><output></output><script type="module" src="/app.js"></script>',
        "app.js": `
          import { load } from "proviso";
          import { load as loadForms } from "proviso/forms";
          import polish from "proviso/locales/pl-PL";
          Promise.all([load({ locales: [polish] }), loadForms()]).then(([engine, forms]) => {
            const holds = forms.condition(true).test({}) && engine.render("{d.n:formatN(1)}", { n: 1 }, { dialect: "carbone", locale: "pl" }) === "1,0";
            document.querySelector("output").textContent = engine.render("It is {$holds}", { holds }, { dialect: "soy" });
          });`,
      }),
    );

    test("as a build", async (t) => {
      await build({ ...config, base: "/shop/" });
      const server = await serve({ folder: join(app, "dist"), base: "/shop/" });
      t.after(() => server.close());
      assert.equal(await shownAt(`${server.url}/shop/`), "It is true");
    });

    test("in the dev server", async (t) => {
      const server = await createServer({ ...config, server: { host: "127.0.0.1", port: 0 } });
      t.after(() => server.close());
      await server.listen();
      assert.equal(await shownAt(server.resolvedUrls.local[0]), "It is true");
    });
  });

  test("works in a user's own Worker", async (t) => {
    const worker = await startOwnWorker(t, "hello", sample("mjs").code);
    for (const [name, page] of Object.entries({ Ann: "Hello Ann", "<Bo>": "Hello &lt;Bo&gt;" })) {
      assert.equal((await worker.post(`/?name=${name}`, "")).body, page);
    }
  });

  test("has forms and keeps its limits in a user's own Worker", async (t) => {
    const code = `
      import { load } from "proviso";
      import { load as loadForms } from "proviso/forms";
      const [engine, forms] = [await load(), await loadForms()];
      export default {
        async fetch(request) {
          const { template, dialect } = await request.json();
          const data = { holds: forms.condition(true).test({}) };
          data.self = data;
          try {
            return new Response(engine.render(template, data, { dialect }));
          } catch (error) {
            return new Response(error.code);
          }
        },
      };`;
    const worker = await startOwnWorker(t, "limits", code);
    for (const [dialect, template, answer] of [
      ["pict", "{~DJ:Record~}", "limit-data-depth"],
      ["soy", `{${"(".repeat(50_000)}1${")".repeat(50_000)}}`, "limit-nesting"],
      ["freemarker", "<#macro m><@m/></#macro><@m/>", "limit-call-depth"],
      ["soy", "{$holds}", "true"],
    ]) {
      assert.equal((await worker.post("/", { dialect, template })).body, answer);
    }
  });
});

test("an install from Git builds the package", async () => {
  const checkout = copyCheckout();
  rmSync(join(checkout, "node_modules"));
  const git = "git -c user.name=test -c user.email=test@example.com -c commit.gpgSign=false";
  await shell(`git init -q && git add . && ${git} commit -q --no-verify -m test`, checkout);
  const app = newApp();
  await shell(sample("sh", "git+file").code, app, { PROVISO: checkout });
  await rendersInNode(app);
});

test("a Go program imports the engine", () => {
  const program = newFolder({ "main.go": sample("go").code });
  return runSample(sample("sh", "go mod"), program, { PROVISO: root, GOPROXY: "off", GOSUMDB: "off" });
});

testEverySampleTaken("docs/install.md");
