import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { jsonText, load } from "proviso";
import { loadWatched } from "./support/watch.js";

const engine = await load();
const carbone = { dialect: "carbone", format: "text" };
const isS = { path: "u.secret", operation: "=", value: "S" };

test("no dialect, condition or form sees what toJSON hides", () => {
  const sources = {
    carbone: "{d.u.name}|{d.u.secret}|{d.rows[i].secret}{d.rows[i+1].secret}",
    soy: "{$u.name}|{$u.secret ?: ''}|{for $r in $rows}{$r.secret ?: ''}{/for}",
    pict: "{~D:Record.u.name~}|{~D:Record.u.secret~}|{~D:Record.rows[0].secret~}",
    freemarker: "${u.name}|${u.secret!}|<#list rows as r>${r.secret!}</#list>",
  };
  const fresh = { secret: "S", toJSON: () => ({ name: "N" }) };
  const copying = {
    name: "N",
    secret: "S",
    toJSON() {
      return { ...this, secret: undefined };
    },
  };
  for (const u of [fresh, copying]) {
    const data = { u, rows: [u] };
    for (const [dialect, source] of Object.entries(sources)) {
      const template = engine.compile(source, { dialect });
      assert.equal(template.render(data), "N||", dialect);
      assert.equal(template.render({ u: { secret: "S" }, toJSON: () => data }), "N||", dialect);
      assert.equal(template.explain(data).output, "N||", dialect);
    }
    assert.equal(engine.condition(isS).test(data), false);
    const form = engine.form({ elements: [{ type: "text", path: "a", required: isS }] });
    assert.deepEqual(form.evaluate(data).required, []);
  }
  const list = Object.assign(["S"], { toJSON: () => ["N"] });
  assert.equal(engine.render("{d.list[0]}", { list }, carbone), "N");
});

test("explain, check and examples fail on nothing that a render does not read", () => {
  const data = {
    a: 1,
    kept: "k",
    u: new Error("E"),
    later: Promise.resolve(),
    get broken() {
      throw new Error("unread");
    },
  };
  data.self = data;
  data.rows = Array.from({ length: 2000 }, () => ({ parent: data }));
  const options = { ...carbone, limits: { dataSize: 1 << 20 } };
  const template = engine.compile("{d.a} {d.u.message}", options);
  assert.equal(template.render(data), "1 E");
  assert.equal(template.explain(data).output, "1 E");
  assert.equal(template.explain({ big: "x".repeat(2 << 20), a: 1, u: data.u }).output, "1 E");
  assert.deepEqual(template.examples(data).examples[0].data, { a: 1, kept: "k", u: { message: "E" } });
  assert.deepEqual(engine.check("{d.a} {d.u.message}", { ...options, data }), []);
  assert.ok(JSON.stringify(engine.complete("{d.", 3, { ...carbone, data })).includes("kept"));

  const condition = { path: "u.message", operation: "=", value: "E" };
  assert.equal(engine.condition(condition).explain(data).result, true);
  assert.deepEqual(engine.check(condition, { dialect: "haplo", data }), []);
  assert.deepEqual(
    engine.form({ elements: [{ type: "text", path: "b", required: condition }] }).explain(data).missing,
    ["b"],
  );

  assert.throws(() => engine.compile("{d.broken}", carbone).explain(data), /unread/);
});

test("a promise that is read is an error that names it", () => {
  const template = engine.compile("{d.u.name}", carbone);
  for (const promise of [Promise.resolve({}), runInNewContext("Promise.resolve({})")]) {
    for (const run of ["render", "explain", "examples"]) {
      assert.throws(() => template[run](promise), { code: "bad-data", message: /await/ });
      assert.throws(() => template[run]({ u: promise }), { code: "bad-data", message: /"u".*await/ });
    }
    assert.throws(() => engine.condition(isS).test(promise), { code: "bad-data" });
    assert.equal(template.render({ u: { name: "N" }, other: promise }), "N");
  }
});

test("a Map, a Set or a boxed value counts from any realm", () => {
  const data = runInNewContext(`({ m: new Map([["k", "v"], [1, "one"]]), s: new Set([1, 2]), b: new String("b") })`);
  const template = engine.compile("${m.k} ${m['1']} ${s?join('+')} ${b}", { dialect: "freemarker" });
  assert.equal(template.render(data), "v one 1+2 b");
  assert.equal(template.explain(data).output, "v one 1+2 b");
  for (const options of [{ partials: data.m }, { limits: Promise.resolve() }, { settings: data.m }]) {
    assert.throws(() => engine.compile("", { ...carbone, ...options }), { code: "bad-option" });
  }
});

test("a report of 200,000 rows needs no limits, from objects or from JSON", () => {
  const rows = Array.from({ length: 200_000 }, (_, n) => ({ n, name: `item ${n}`, city: "Gent" }));
  const template = engine.compile("<#list rows as r>${r.n?c},${r.name},${r.city}\n</#list>", { dialect: "freemarker" });
  for (const data of [{ rows }, jsonText(JSON.stringify({ rows }))]) {
    assert.ok(template.render(data).endsWith("199999,item 199999,Gent\n"));
  }
});

test("memory levels off while templates are replaced", async () => {
  const { engine, memory } = await loadWatched();
  const alive = [];
  let seed = 1;
  const slot = () => {
    seed = (seed * 48271) % 2147483647;
    return seed % 1000;
  };
  for (let round = 0; round < 10_000; round++) {
    alive[slot()] = engine.compile(`<#list rows as r><#if r.n gt ${round}>\${r.a} \${r.b}<#else>-</#if></#list>`, {
      dialect: "freemarker",
    });
    alive[slot()]?.render({ rows: [] });
  }
  assert.ok(memory.buffer.byteLength < 80 << 20, `${memory.buffer.byteLength >> 20} MiB`);
});
