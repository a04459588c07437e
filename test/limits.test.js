import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { trusted } from "proviso";
import { loadWatched } from "./support/watch.js";

const MEMORY_CAP = 256 << 20;
const soy = { dialect: "soy" };

test("data that is cyclic, or far larger than it looks, passes a limit", async () => {
  const { engine } = await loadWatched();
  const whole = engine.compile("{~DJ:Record~}", { dialect: "pict" });
  const cyclic = { list: [] };
  cyclic.list.push(cyclic, cyclic);
  assert.throws(() => whole.render(cyclic), { code: "limit-data-depth" });
  assert.throws(() => engine.condition({ path: "list", operation: ">", value: 1 }).test(cyclic), {
    code: "limit-data-depth",
  });

  let doubled = ["x".repeat(1000)];
  for (let n = 0; n < 60; n++) doubled = [doubled, doubled];
  assert.throws(() => whole.render(doubled), { code: "limit-data-size" });
  assert.throws(() => engine.render("{length($a)}", { a: new Array(2 ** 32 - 1) }, soy), { code: "limit-data-size" });

  const unread = { get: () => assert.fail("a list that is too long was read") };
  assert.throws(() => whole.render(Object.defineProperty(new Array(3_000_000), 0, unread)), {
    code: "limit-data-size",
  });

  const nested = `${'{"operation":"AND","statements":['.repeat(50_000)}${"]}".repeat(50_000)}`;
  for (const statement of [nested, JSON.parse(nested)])
    assert.throws(() => engine.condition(statement), { code: /^limit/ });
  assert.equal(whole.render([1]), "[1]");
});

test("each limit can be lowered", async () => {
  const { engine } = await loadWatched();
  const source = "<#macro m n><#if n gt 0><@m n - 1/></#if></#macro><@m 9/>${(((a[0][0] + a[0][0])))}";
  const render = (limits) => engine.render(source, { a: [["x".repeat(100)]] }, { dialect: "freemarker", limits });
  assert.equal(render({}).length, 200);
  const lowered = {
    sourceSize: 10,
    punctuation: 10,
    nesting: 2,
    callDepth: 5,
    steps: 20,
    outputSize: 199,
    valueSize: 199,
    dataSize: 99,
    dataDepth: 2,
  };
  for (const [name, bound] of Object.entries(lowered)) {
    assert.throws(() => render({ [name]: bound }), {
      code: `limit-${name.replace(/[A-Z]/, (c) => `-${c.toLowerCase()}`)}`,
    });
  }
});

test("what people really bring fits, and the highest limits do not overflow the host's stack", async () => {
  const { engine } = await loadWatched();
  const rows = Array.from({ length: 100_000 }, (_, n) => ({ name: `Row ${n}`, price: n / 4 }));
  const table = '<#list rows as r><tr><td>${r.name}</td><td>${r.price?string("0.00")}</td></tr></#list>';
  assert.ok(engine.render(table, { rows }, { dialect: "freemarker" }).endsWith("24999.75</td></tr>"));

  const countdown = "<#function f n><#if n == 0><#return 0></#if><#return 1 + f(n - 1)></#function>${f(n)?c}";
  assert.equal(engine.render(countdown, { n: 400 }, { dialect: "freemarker" }), "400");
  const limits = { callDepth: 10_000, nesting: 500 };
  assert.equal(engine.render(countdown, { n: 9000 }, { dialect: "freemarker", limits }), "9000");
  for (const [dialect, open] of Object.entries({ soy: "{", freemarker: "${" })) {
    const deep = `${open}${"(1 + ".repeat(240)}1${")".repeat(240)}}`;
    assert.equal(engine.compile(deep, { dialect, limits }).explain({}).output, "241");
  }
});

test("reading a large value costs steps, even where little comes of it", async () => {
  const { engine } = await loadWatched();
  const tags = "<a b=c>".repeat(2000);
  const words = "a".repeat(14_000);
  const digits = "1".repeat(14_000);
  const functions = { host: () => 1 };
  for (const [dialect, template, s, format] of [
    ["freemarker", "${s?no_esc}", tags],
    ["freemarker", "<#noautoesc>${s}</#noautoesc>", tags],
    ["freemarker", '<#assign joined = s?no_esc + "x">', tags],
    ["freemarker", '<#assign joined = "<script>"?no_esc + s>', words],
    ["freemarker", '<a title="${s?no_esc}">', `" onclick="${words}" title="`],
    ["carbone", "{d.s}", trusted(tags)],
    ["carbone", "<a>{d.s}</a>", "\x01".repeat(28_000), "xml"],
    ["pict", "{~D:Record.s~}", trusted(tags)],
    ["soy", '<a title="{$s}"></a>', trusted(tags)],
    ["soy", '<a style="color: {$s}"></a>', words],
    ["soy", "{$s == 1}", digits],
    ["soy", "{$s|truncate:5}", [[words.repeat(8)]]],
    ["soy", "{strContains($s, 'b')}", words.repeat(40)],
    ["pict", "{~TIfAbs:none::Record.s^==^1~}{~TIf:none::Record.s^<^Record.s.length~}", digits],
    ["carbone", "{d.s:ifGT(1):show(a):elseShow(b)}", digits],
    ["carbone", "{d.s:formatN(2)}", " ".repeat(14_000)],
    ["carbone", "{d.s:ifEQ(1):show(a):elseShow(b)}", [[...digits]]],
    ["carbone", "{d.s:lowerCase:len}", "É".repeat(7000)],
    ["soy", "{if augmentMap($s, $s)}{/if}", { [words.repeat(20)]: 1 }],
    ["freemarker", "${host(s)}", { [words.repeat(4)]: 1 }],
    ["freemarker", '${"a"?keep_after("b", s)}', words.repeat(2)],
    ["freemarker", "<#list 1..20 as i><#setting time_zone = s></#list>", "GMT+2"],
  ]) {
    const render = (steps) => engine.render(template, { s }, { dialect, format, functions, limits: { steps } });
    assert.throws(() => render(20_000), { code: "limit-steps" }, template);
    render(400_000);
  }
});

test("a short value that is slow to convert or to print costs more steps than one that is quick", async () => {
  const { engine } = await loadWatched();
  const extreme = "2.2250738585072011e-308";
  for (const [dialect, tag, quick, slow, steps] of [
    ["soy", "{if $v == 1}{/if}", "12.5", extreme, 100],
    ["carbone", "{d.v:add(1)}", "12.5", extreme, 100],
    ["freemarker", "${v?number?is_nan?c}", "12.5", extreme, 200],
    ["freemarker", "${v?int}", 12, 1e300, 100],
    ["pict", "{~D:Record.v~}", 12, 1 / 3, 20],
    ["pict", '<a href="{~D:Record.v~}">', "/about", "about", 50],
    ["pict", "{~DateOnlyYMD:Record.v~}", "2025-03-04", "a b c d e ", 100],
    ["carbone", "<u {d.v}>", "", "a b c d e ", 100],
  ]) {
    const render = (v) => engine.render(tag.repeat(100), { v }, { dialect, limits: { steps: 100 * steps } });
    render(quick);
    assert.throws(() => render(slow), { code: "limit-steps" }, tag);
  }
});

test("an image or indentation adds little punctuation, whatever the line endings", async () => {
  const { engine } = await loadWatched();
  const image = `<img src="data:image/png;base64,${Buffer.alloc(5_000_000, "pixels\xff").toString("base64")}">`;
  assert.equal(engine.render(image, {}, { dialect: "pict" }), image);
  for (const ending of ["\n", "\r\n"]) {
    const lines = `        one two,${ending}`.repeat(100);
    const render = (punctuation) => engine.render(lines, {}, { dialect: "pict", limits: { punctuation } });
    assert.equal(render(300), lines);
    assert.throws(() => render(299), { code: "limit-punctuation" });
  }
});

describe("an explanation stays small", () => {
  const repeated = (count, body) => `<#list 1..${count} as i>${body}</#list>`;
  const data = { text: "\x01".repeat(1000), list: Array(100).fill({ ["k".repeat(900)]: 1 }) };
  const deep = `${"<#list 1..1 as a>".repeat(15)}<#if n gt 0><@m n - 1/><#else>@</#if>${"</#list>".repeat(15)}`;
  for (const [name, source] of Object.entries({
    "with a long condition": repeated(200, `<#if ${"i == 0 || ".repeat(3000)}false></#if>`),
    "with large operands": repeated(200, `<#if ${"list?seq_contains(0) || ".repeat(50)}false></#if>`),
    "with large values printed": repeated(10_000, "${text}"),
    "deep inside loops": `<#macro m n>${deep.replace("@<", `${repeated(200, "<#if i gt 0></#if>".repeat(30))}<`)}</#macro><@m 200/>`,
  })) {
    test(name, async () => {
      const { engine, memory } = await loadWatched();
      const template = engine.compile(`${source}<#if text??>end</#if>`, { dialect: "freemarker" });
      const { output, steps, counts, truncated, origins } = template.explain(data);
      assert.equal(output, template.render(data));
      assert.ok(truncated || [...origins, ...steps.flatMap((step) => step.operands)].some((part) => part.abridged));
      const taken = counts.flatMap((count, branch) => (count > 0 ? [branch] : []));
      assert.deepEqual(
        [...new Set(steps.map((step) => step.branch))].sort((a, b) => a - b),
        taken,
      );
      assert.ok(memory.buffer.byteLength < MEMORY_CAP);
    });
  }
});

test("markup is cheap where it need not be scanned: an embedded image, and a capture printed again", async () => {
  const { engine } = await loadWatched();
  const options = { dialect: "freemarker", limits: { steps: 1_000_000 } };
  const image = `<img src="data:image/png;base64,${"AB+/".repeat(500_000)}">`;
  assert.equal(engine.render("${image?no_esc}", { image }, options), image);
  const source = "<#assign row><td>${s}</td></#assign><#list 1..10 as i><#assign row>${row}${row}</#assign></#list>";
  const printed = engine.render(`${source}<#list 1..100 as i>\${row}</#list>`, { s: "&" }, options);
  assert.equal(printed, "<td>&amp;</td>".repeat(102_400));
  const open = "<#assign open><script>f(</#assign>${open}${s})</script>";
  assert.equal(engine.render(open, { s: "a b" }, options), '<script>f("a b")</script>');
});

test("a text or a list that grows in a loop costs only what is added, and earlier values stay as they were", async () => {
  const { engine } = await loadWatched();
  const source = `<#assign text = "" list = []>
    <#list 1..50000 as n>
      <#assign old = text oldList = list text = "\${text}\${n?c}" + "," list = list + [n]>
    </#list>
    <#assign other = old + "!" otherList = oldList + [0]>
    \${text[text?length - 6..]} \${other[other?length - 7..]} \${list?last?c} \${otherList?last} \${list?size?c}`;
  assert.equal(engine.render(source, {}, { dialect: "freemarker" }).trim(), "50000, 49999,! 50000 0 50000");
});

test("after a trap, a new instance starts and what was compiled goes on working", async () => {
  const { engine, memory } = await loadWatched();
  const template = engine.compile("${f(a)}", { dialect: "freemarker", functions: { f: (a) => a + 1 } });
  const condition = engine.condition({ path: "a", operation: "defined" });
  const form = engine.form({ elements: [{ type: "text", path: "a", required: true }] });

  new Uint8Array(memory.buffer).fill(0xff);
  assert.throws(() => template.render({ a: 1 }), { name: "ProvisoError", code: "internal" });
  assert.deepEqual(
    [template.render({ a: 1 }), condition.test({ a: 1 }), form.evaluate({}).missing],
    ["2", true, ["a"]],
  );
});
