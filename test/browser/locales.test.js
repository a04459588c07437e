import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { load } from "proviso";
import { launchBrowser } from "../support/browser.js";
import { run } from "../support/project.js";
import { root, serve } from "../support/server.js";
import { startWorker } from "../support/worker.js";

const tags = ["es-ES", "pt-BR", "pl-PL", "ru-RU", "tr-TR", "ja-JP", "zh-TW", "hi-IN", "de-CH", "ar-EG"];
const templates = {
  carbone: "{d.n:formatC} {d.at:formatD(LL)} {d.at:formatD(LLLL)}",
  freemarker: '${n} ${n?string.currency} ${at?datetime.iso?string.full} ${words?sort?join(" ")?upper_case}',
};
const data = { n: -1234567.891, at: "2026-03-09T17:05:09Z", words: ["ñu", "ilk", "łan", "nz", "ışık", "lz"] };
const jobs = tags.flatMap((locale) =>
  Object.entries(templates).map(([dialect, template]) => {
    return { template, data, options: { dialect, format: "text", locale, timeZone: "Europe/Paris" } };
  }),
);

const server = await serve({
  headers: { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" },
  pages: { "/index.html": "<!doctype html>", "/dist/locales/cs.js": 'export default "proviso-locale/1 cs 4' },
});
const browser = await launchBrowser();
after(async () => {
  await browser.close();
  server.close();
});
const page = await browser.newPage({ locale: "sv-SE" });
await page.goto(server.url);

const engine = await load();
const expected = jobs.map(({ template, data, options }) => engine.render(template, data, options));

test("ten locales print differently", () => {
  assert.equal(new Set(expected).size, jobs.length);
  assert.match(expected.at(-1), /١٬٢٣٤٬٥٦٧٫٨٩١.*الاثنين/);
});

test("a page prints the same as Node", async () => {
  const outputs = await page.evaluate(async (jobs) => {
    const { load } = await import("/dist/browser/index.js");
    const engine = await load({ locales: [(await import("/dist/locales/es-ES.js")).default] });
    await Promise.all(jobs.slice(2).map(({ options }) => engine.loadLocale(options.locale)));
    return jobs.map(({ template, data, options }) => engine.render(template, data, options));
  }, jobs);
  assert.deepEqual(outputs, expected);
});

test("so does Go", async () => {
  const input = jobs.map((job) => JSON.stringify({ ...job, data: JSON.stringify(data), globals: "{}" })).join("\n");
  const { stdout } = await run("go", ["run", "./test/support/native"], { cwd: root, input });
  const lines = stdout.trim().split("\n");
  assert.deepEqual(
    lines.map((line) => JSON.parse(line).output),
    expected,
  );
});

test("so does the ready-made Worker", async (t) => {
  const worker = await startWorker();
  t.after(() => worker.close());
  for (const [i, { template, data, options }] of jobs.entries()) {
    assert.deepEqual((await worker.post("/v1/render", { template, data, ...options })).body, { output: expected[i] });
  }
});

test("so does a Worker that imports its packs", async (t) => {
  const dist = join(root, "dist");
  const target = (tag) => /"\.\/(.*)\.js"/.exec(readFileSync(join(dist, `locales/${tag}.js`), "utf8"))?.[1] ?? tag;
  const contents = `
    import { load } from "./workerd/index.js";
    ${tags.map((tag, i) => `import pack${i} from "./locales/${tag}.js";`).join("\n")}
    const engine = await load({ locales: [${tags.map((_, i) => `pack${i}`)}] });
    export default {
      async fetch(request) {
        const outputs = (await request.json()).map((job) => engine.render(job.template, job.data, job.options));
        return Response.json({ outputs, refusal: await engine.loadLocale("it").catch((error) => error.message) });
      },
    };`;
  const packs = [...new Set([...tags, ...tags.map(target)])].map((name) => `locales/${name}.js`);
  const modules = [
    { type: "ESModule", path: join(dist, "own.js"), contents },
    ...["workerd/index.js", ...packs].map((path) => ({ type: "ESModule", path: join(dist, path) })),
    { type: "CompiledWasm", path: join(dist, "proviso.wasm") },
  ];
  const worker = await startWorker({ modulesRoot: dist, modules });
  t.after(() => worker.close());
  const { outputs, refusal } = (await worker.post("/", jobs)).body;
  assert.deepEqual(outputs, expected);
  assert.match(refusal, /Import "proviso\/locales\/it"/);
});

test("a page is told how to load a locale, and of a pack that came cut off", async () => {
  const [notLoaded, cutOff, later] = await page.evaluate(async () => {
    const engine = await (await import("/dist/browser/index.js")).load();
    const render = async () => engine.render("<#setting locale=l>${0.5}", { l: "it_IT" }, { dialect: "freemarker" });
    const failures = [await render().catch(String), await engine.loadLocale("cs-CZ").catch(String)];
    await engine.loadLocale("it");
    return [...failures, await render()];
  });
  assert.match(notLoaded, /"it_IT" is not loaded: call await engine\.loadLocale\("it_IT"\).*proviso\/locales\/it/);
  assert.match(cutOff, /pack "cs" is cut off/);
  assert.equal(later, "0,5");
});
