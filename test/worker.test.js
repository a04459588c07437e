import assert from "node:assert/strict";
import { connect } from "node:net";
import { after, describe, test } from "node:test";
import { load } from "proviso";
import { conditionCases, formCases, groupOf, optionsOf, templateCases } from "./support/cases.js";
import { briefExcesses, isExpected } from "./support/excesses.js";
import { galleryDocument } from "./support/gallery.js";
import { inParallel, mixedTemplates, sendMixed, startWorker, watcher } from "./support/worker.js";

const MEMORY_CAP = 112 << 20;

const engine = await load();
const worker = await startWorker({ templates: mixedTemplates, script: watcher, handleRuntimeStdio: drain });
after(() => worker.close());

const greeting = { dialect: "soy", template: "Hi {$name}", data: { name: "Zoë" } };
const instances = async () => (await worker.post("/instances", "")).body;
const asJSON = (value) => JSON.parse(JSON.stringify(value));

/** The instances that these tests stop would fill the report with their last words. */
function drain(...streams) {
  for (const stream of streams) stream.resume();
}

describe("the Worker in workerd", () => {
  test("tells its version", async () => {
    const { version } = await (await fetch(`${worker.url}/healthz`)).json();
    assert.match(version, /^\d+\.\d+\.\d+/);
    assert.equal((await fetch(`${worker.url}/healthz`, { method: "HEAD" })).status, 200);
  });

  test("renders, explains and checks the realistic cases of every dialect as the API does", async () => {
    const cases = templateCases.filter((c) => groupOf(c) === "realistic");
    assert.equal(new Set(cases.map((c) => c.dialect)).size, 4);
    for (const c of cases) {
      const request = { template: c.template, data: c.data, ...optionsOf(c) };
      assert.deepEqual((await worker.post("/v1/render", request)).body, { output: c.expect }, c.id);
      const explanation = engine.compile(c.template, optionsOf(c)).explain(c.data);
      assert.deepEqual((await worker.post("/v1/explain", request)).body, asJSON(explanation), c.id);
      const found = engine.check(c.template, { ...optionsOf(c), data: c.data });
      assert.deepEqual((await worker.post("/v1/check", request)).body, found, c.id);
    }
  });

  test("takes a fixture's marker for an ordinary key", async () => {
    const request = { dialect: "soy", template: "{$a}", data: { a: { $html: "<b>" } } };
    assert.deepEqual((await worker.post("/v1/render", request)).body, { output: "{$html: &lt;b&gt;}" });
  });

  test("tests conditions and evaluates forms", async () => {
    assert.ok(conditionCases.length > 0 && formCases.length > 0);
    await inParallel(conditionCases.length, 8, async (n) => {
      const { id, condition, data, externalData, expect, error } = conditionCases[n];
      const { status, body } = await worker.post("/v1/condition", {
        condition: JSON.stringify(condition),
        data,
        externalData,
      });
      assert.deepEqual(error ? status : body, error ? 422 : { result: expect }, id);
    });
    for (const { id, form, data, externalData, error } of formCases) {
      const { status, body } = await worker.post("/v1/form", { form, data, externalData });
      assert.deepEqual(error ? status : body, error ? 422 : engine.form(form).evaluate(data, { externalData }), id);
    }
  });

  test("gives 1,000 requests, 32 at once, each its own answer, on one instance", async () => {
    await inParallel(1000, 32, (n) => sendMixed(worker, n));
    assert.equal((await instances()).length, 1);
  });

  test("reads a stored template however it was saved, and sees it change", async () => {
    const saved = [
      Buffer.from("\ufeff1 é {d.a}"),
      Buffer.from("\ufeff2 é {d.a}", "utf16le"),
      Buffer.from("3 é {d.a}", "latin1"),
    ];
    for (const [n, bytes] of saved.entries()) {
      await worker.store("café.carbone.txt", bytes);
      const { body, headers } = await worker.post("/v1/templates/café.carbone.txt", { a: "<" });
      assert.deepEqual([body, headers.get("content-type")], [`${n + 1} é <`, "text/plain; charset=utf-8"]);
    }
    await worker.store("café.carbone.txt", undefined);
    for (const name of ["café.carbone.txt", "100%.soy", `${"x".repeat(600)}.soy`]) {
      assert.equal((await worker.post(`/v1/templates/${name}`, {})).status, 404);
    }
  });

  test("renders a stored document as the API does", async () => {
    for (const [name, type] of Object.entries({ "invoice.docx": /wordprocessingml/, "contract.odt": /opendocument/ })) {
      const { file, data } = galleryDocument(name);
      await worker.store(name, file);
      for (const locale of ["en-GB", "de-DE", "en-GB"]) {
        const { bytes, headers } = await worker.post(`/v1/templates/${name}?locale=${locale}`, data);
        assert.ok(bytes.equals(engine.renderDocument(file, data, { locale })), name);
        assert.match(headers.get("content-type"), type);
      }
      await worker.store(name, file.subarray(0, 500));
      const { status, body } = await worker.post(`/v1/templates/${name}`, data);
      assert.deepEqual([status, body.code], [422, "document-truncated"]);
    }
  });

  test("takes 8 MiB and refuses more, whether or not the length is stated", async () => {
    const bodyOf = (size) => JSON.stringify({ ...greeting, data: { name: "x" } }).padEnd(size);
    for (const [size, status] of [
      [8 << 20, 200],
      [(8 << 20) + 1, 413],
    ]) {
      assert.equal((await worker.post("/v1/render", bodyOf(size))).status, status);
      const body = new Blob([bodyOf(size)]).stream();
      const response = await fetch(`${worker.url}/v1/render`, { method: "POST", body, duplex: "half" });
      assert.equal(response.status, status, await response.text());
    }
  });

  test("answers several large requests at once", async () => {
    await inParallel(6, 6, async (n) => {
      const name = String(n).repeat(7 << 20);
      assert.ok((await worker.post("/v1/render", { ...greeting, data: { name } })).body.output === `Hi ${name}`);
    });
    assert.equal((await instances()).length, 1);
  });

  test("outlives a client that hangs up", async () => {
    const socket = connect(Number(new URL(worker.url).port), "127.0.0.1");
    await new Promise((sent) =>
      socket.write('POST /v1/render HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\n\r\n{"te', sent),
    );
    assert.equal((await worker.post("/v1/render", greeting)).body.output, "Hi Zoë");
    socket.destroy();
    assert.equal((await worker.post("/v1/render", greeting)).body.output, "Hi Zoë");
  });

  test("starts a new instance when one stops, and only the request at fault fails", async () => {
    const before = (await instances()).length;
    await inParallel(120, 32, async (n) => {
      if (n % 40 !== 30) return sendMixed(worker, n);
      const { status, body } = await worker.post("/v1/render", greeting, { "x-sabotage": "yes" });
      assert.deepEqual([status, body.code], [500, "internal"]);
    });
    assert.equal((await instances()).length, before + 3);
  });

  test("refuses a request that would take it past 128 MB", async () => {
    const hoard = Array.from({ length: 40 }, (_, n) => `<#assign v${n} = s + "${n}">`).join("");
    const template = `${hoard}\${v0?length}`;
    const { status, body } = await worker.post("/v1/render", {
      dialect: "freemarker",
      template,
      data: { s: "x".repeat(5 << 20) },
    });
    assert.deepEqual([status, body.code.split("-")[0]], [422, "limit"]);
    assert.ok(Math.max(...(await instances())) < MEMORY_CAP);
    assert.equal((await worker.post("/v1/render", greeting)).body.output, "Hi Zoë");
  });
});

describe("a template that asks too much of the Worker", () => {
  // Its limits are lower, so these meet another one first.
  const codes = {
    "soy: millions of tags": "limit-source-size",
    "freemarker: growing list": "limit-value-size",
    "freemarker: escapes in a handler": "limit-value-size",
    "freemarker: markup in a handler": "limit-value-size",
    "freemarker: millions of arguments": "limit-source-size",
    "freemarker: hoard": "limit-memory",
    "freemarker: doubled capture": "limit-output-size",
    "carbone: blocks": "limit-source-size",
    "carbone: millions of lines": "limit-source-size",
  };
  for (const excess of briefExcesses) {
    test(excess.name, async () => {
      const { template, data, options } = excess;
      const { status, body } = await worker.post("/v1/render", { template, data, ...options });
      const code = codes[excess.name] ?? excess.code;
      assert.ok(isExpected({ ...excess, code }, body), body.message ?? body.output.slice(0, 100));
      assert.equal(status, body.code ? 422 : 200);
      assert.ok((await instances()).at(-1) < MEMORY_CAP);
      assert.equal((await worker.post("/v1/render", greeting)).body.output, "Hi Zoë");
    });
  }
});

test("a token and origins come from the Worker's bindings", async (t) => {
  const origin = "https://app.example";
  const guarded = await startWorker({ bindings: { API_TOKEN: "a,b", ALLOWED_ORIGINS: [origin] }, kvNamespaces: [] });
  t.after(() => guarded.close());
  assert.equal((await guarded.post("/v1/render", greeting)).status, 401);
  assert.equal((await guarded.post("/v1/render", greeting, { authorization: "Bearer a" })).status, 401);
  const authorization = "Bearer a,b";
  const { body, headers } = await guarded.post("/v1/render", greeting, { authorization, origin });
  assert.deepEqual([body.output, headers.get("access-control-allow-origin")], ["Hi Zoë", origin]);
  assert.equal((await fetch(`${guarded.url}/v1/render`, { method: "OPTIONS", headers: { origin } })).status, 204);
  assert.match((await guarded.post("/v1/templates/a.soy", {}, { authorization })).body.message, /TEMPLATES/);
});
