import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { gzipSync } from "node:zlib";

const globalsBefore = Reflect.ownKeys(globalThis);
const { decodeText, jsonText, load, ProvisoError, trusted } = await import("proviso");
const engine = await load();

const dist = (name) => new URL(`../dist/${name}`, import.meta.url);
const pict = { dialect: "pict", format: "text" };
const asJSON = (data) => engine.render("{~DJ:Record~}", data, pict);

describe("loading", () => {
  test("sets no globals", () => {
    const added = Reflect.ownKeys(globalThis).filter((key) => !globalsBefore.includes(key) && typeof key === "string");
    assert.deepEqual(added, []);
  });

  test("takes a URL, bytes or a module", async () => {
    const bytes = readFileSync(dist("proviso.wasm"));
    for (const wasm of [dist("proviso.wasm"), bytes, await WebAssembly.compile(bytes)]) {
      assert.equal((await load({ wasm })).render("{d.a}", { a: 1 }, { dialect: "carbone" }), "1");
    }
  });

  test("says so when it is given the forms build, or an unknown option", async () => {
    const small = await load({ wasm: dist("proviso-forms.wasm") });
    assert.throws(() => small.compile("", pict), /forms build/);
    await assert.rejects(load({ url: "x" }), { code: "bad-option" });
  });

  const budgets = { "proviso.wasm": 2200, "proviso-forms.wasm": 800, "worker/worker.wasm": 2900 };
  for (const [file, budget] of Object.entries(budgets)) {
    test(`${file} is within ${budget} KiB gzipped`, () => {
      const size = gzipSync(readFileSync(dist(file))).length / 1024;
      assert.ok(size <= budget, `it is ${size} KiB`);
    });
  }
});

describe("data", () => {
  test("is what JSON can hold", () => {
    const data = {
      u: undefined,
      f() {},
      list: [undefined, () => {}, Number.NaN],
      date: new Date(0),
      bad: new Date("x"),
    };
    const text = `a\u0000é😀\ufeff${"é".repeat(20_000)}`;
    for (const each of [data, { text, [text]: 1 }, [[[]], {}], { own: { toJSON: () => 1 } }]) {
      assert.equal(asJSON(each), JSON.stringify(each));
    }
    assert.equal(
      asJSON({ big: 2n ** 64n, map: new Map([["a", new Set([1])]]) }),
      '{"big":18446744073709551616,"map":{"a":[1]}}',
    );
  });

  test("crosses only where the template reads it", () => {
    const data = { rows: [{ name: "a" }] };
    for (const holder of [data, data.rows[0]]) {
      Object.defineProperty(holder, "secret", { enumerable: true, get: () => assert.fail("it was read") });
    }
    data.self = data;
    const template = engine.compile("<#list rows as r>${r.name}</#list>", { dialect: "freemarker" });
    assert.equal(template.render(data), "a");
    assert.deepEqual(template.paths, ["rows[].name"]);
  });

  test("shows no prototype and no global", () => {
    const names = ["constructor", "__proto__", "toString", "globalThis", "process", "inherited"];
    const data = Object.assign(Object.create({ inherited: 1 }), { rows: [{}, Object.create({ inherited: 1 })] });
    for (const name of names) {
      assert.equal(engine.render(`{d.${name}}{d.rows[i].${name}}{d.rows[i+1]}`, data, { dialect: "carbone" }), "");
      assert.equal(engine.render(`{$${name} ?: ''}`, data, { dialect: "soy" }), "");
      assert.equal(engine.render(`{~D:Record.${name}~}{~D:AppData.${name}~}`, data, { ...pict, globals: {} }), "");
      assert.equal(
        engine.render(`\${${name}!}<#list rows as r>\${r["${name}"]!}</#list>`, data, { dialect: "freemarker" }),
        "",
      );
      assert.equal(engine.condition({ path: name, operation: "defined" }).test(data), false);
    }
    assert.equal(engine.render("{~D:Record.__proto__~}", JSON.parse('{"__proto__":"own"}'), pict), "own");
  });

  test("as JSON text keeps long numbers and key order, and an error has its place", () => {
    const source = "<#list o as k, v>${k}=${v?c} </#list>";
    const output = engine.render(source, jsonText('{o: {"2": 12345678901234567891, "1": 0.1,}}'), {
      dialect: "freemarker",
    });
    assert.equal(output, "2=12345678901234567891 1=0.1 ");
    assert.throws(() => asJSON(jsonText("{\n a: }", "in.json")), {
      code: "bad-json",
      span: { file: "in.json", start: 6, end: 7, line: 2, column: 5 },
    });
    assert.deepEqual(engine.parseJSON("{a: [1,],} // note"), { a: [1] });
    assert.throws(() => engine.parseJSON("[12345678901234567891]"), /too long/);
  });

  test("is trusted only by the host", () => {
    const sources = { carbone: "{d.a}", soy: "{$a}", pict: "{~D:Record.a~}", freemarker: "${a}" };
    for (const [dialect, source] of Object.entries(sources)) {
      const data = { a: trusted("<b>") };
      assert.equal(engine.render(source, data, { dialect }), "<b>");
      assert.equal(engine.render(source, JSON.parse(JSON.stringify(data)), { dialect }), "&lt;b&gt;");
    }
  });
});

describe("options", () => {
  test("that are unknown or wrong are errors", () => {
    const wrong = [{ dialekt: 1 }, { dialect: "jinja" }, { dialect: undefined }, { format: "pdf" }, { quirks: "yes" }];
    wrong.push({ locale: "tlh" }, { timeZone: "Mars/Olympus" }, { partials: { a: 1 } }, { functions: { f: 1 } });
    wrong.push({ limits: { step: 1 } }, { limits: { steps: 0 } }, { settings: 3 }, { settings: { nonsense: 1 } });
    for (const options of wrong) {
      assert.throws(() => engine.compile("", { ...pict, ...options }), { phase: "compile", code: "bad-option" });
    }
    assert.throws(() => engine.compile(undefined, pict), { code: "bad-option" });
    assert.throws(() => engine.compile("", pict).render({}, { format: "xml" }), {
      phase: "render",
      code: "bad-option",
    });
  });

  test("globals can be replaced for one render", () => {
    const template = engine.compile("{c.a}", { dialect: "carbone", globals: { a: 1 } });
    assert.deepEqual([template.render({}, { globals: { a: 2 } }), template.render()], ["2", "1"]);
  });
});

describe("host functions", () => {
  const call = (f, source = "${f(1, 'é', [true], o)}") =>
    engine.render(source, { o: { a: null } }, { dialect: "freemarker", functions: { f } });

  test("take and give data", () => {
    assert.equal(
      call((...args) => trusted(JSON.stringify(args))),
      '[1,"é",[true],{"a":null}]',
    );
    assert.equal(
      call(() => ({ list: ["x".repeat(100_000)] }), "${f().list[0]?length?c}"),
      "100000",
    );
  });

  test("that fail give an error at the call, and the engine goes on", () => {
    const cause = new TypeError("no such message");
    const thrower = () => {
      throw cause;
    };
    assert.throws(
      () => call(thrower, "\n ${f()}"),
      (error) =>
        error instanceof ProvisoError &&
        error.cause === cause &&
        error.span.line === 2 &&
        /no such/.test(error.message),
    );
    assert.throws(() => call(async () => 1), /synchronous/);
    assert.throws(() => call(() => engine.render("", {}, pict)), /second engine/);
    assert.equal(
      call(() => 1),
      "1",
    );
  });
});

describe("templates", () => {
  test("spans count UTF-16 units, over emoji, accents and CRLF", () => {
    const source = "😀é\r\n😀{if $age >= 18}a{else}😀{$age}{/if}";
    const { output, steps, origins } = engine.compile(source, { dialect: "soy" }).explain({ age: 17 });
    const [{ span, value }] = steps[0].operands;
    assert.deepEqual([source.slice(span.start, span.end), value, span.line, span.column], ["$age", 17, 2, 7]);
    const last = origins.at(-1);
    assert.equal(output.slice(last.start, last.end), "17");
    assert.match(source.slice(last.span.start, last.span.end), /^\{?\$age\}?$/);
  });

  test("a long loop's trace is bounded, and still shows every branch taken", () => {
    const template = engine.compile("{for $n in $ns}{if $n == 1}a{else}b{/if}{/for}", { dialect: "soy" });
    const { output, steps, counts, truncated } = template.explain({ ns: [...Array(50_000).fill(0), 1] });
    assert.ok(truncated && steps.length < 1000 && output.length === 50_001);
    assert.deepEqual(
      new Set(steps.map(({ branch }) => branch)),
      new Set(counts.flatMap((count, id) => (count ? [id] : []))),
    );
    assert.ok(counts.includes(50_000));
  });

  test("check goes on after an error, and its fixes work", () => {
    const options = { dialect: "carbone", data: { customer: "a" } };
    let source = "😀{d.custmer:ifEq(a):show(b):elseShow(c)} {d.customer:uperCase}";
    assert.equal(engine.check(source, options).length, 3);
    for (let round = 0; round < 3; round++) {
      const found = engine.check(source, options).at(-1);
      source = source.slice(0, found.fix.span.start) + found.fix.text + source.slice(found.fix.span.end);
    }
    assert.deepEqual(engine.check(source, options), []);
    assert.equal(engine.render(source, options.data, { dialect: "carbone" }), "😀b A");
  });

  test("one that the engine dropped for lack of use still renders, and a disposed one refuses", () => {
    const first = engine.compile("{d.a}", { dialect: "carbone" });
    for (let n = 0; n < 300; n++) engine.compile(`${"x".repeat(30_000)}{d.a}`, { dialect: "carbone" });
    assert.equal(first.render({ a: 1 }), "1");
    first.dispose();
    first.dispose();
    assert.throws(() => first.render(), { code: "disposed" });
  });
});

test("decodeText reads files as people save them", () => {
  const text = "café – 5 €\r\n";
  const little = Buffer.from(`\ufeff${text}`, "utf16le");
  const windows = Buffer.from("caf\xe9 \x96 5 \x80\r\n", "latin1");
  const files = [
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`),
    little,
    little.subarray(2),
    Buffer.from(little).swap16(),
    windows,
  ];
  for (const bytes of files) assert.equal(decodeText(bytes), text);
});

test("a byte-order mark is not printed, and spans still point into the text as it was given", () => {
  const partials = { part: "\ufeffb" };
  for (const [dialect, source] of Object.entries({ pict: "a{~T:part~}", freemarker: 'a<#include "part">' })) {
    assert.equal(engine.render(`\ufeff${source}`, {}, { dialect, partials }), "ab");
  }
  const [{ span }] = engine.check("\ufeff{d.a:nope}", { dialect: "carbone" });
  assert.deepEqual(span, { start: 6, end: 10, line: 1, column: 6 });
});

test("a sentence quotes a literal only where the test took it as text", () => {
  const sentence = (source, options) => engine.compile(source, options).explain({ n: 0 }).steps[0].tests[0].text;
  assert.equal(sentence("{d.n:ifGT(0):show(a)}", { dialect: "carbone" }), "d.n (0) is greater than 0");
  assert.match(sentence("{~TIfAbs:a::Record.n^===^0~}", { ...pict, partials: { a: "" } }), / "0"$/);
});
