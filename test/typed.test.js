import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { date, directive, fixture, jsonText, load, method, textWithFields, trusted } from "proviso";
import { load as loadForms } from "proviso/forms";

const engine = await load();
const freemarker = { dialect: "freemarker" };
const kindsOfTrust = ["html", "uri", "resource", "css", "js", "attributes"];

describe("each typed value crosses to a method, and comes back from one", () => {
  const values = {
    moment: date("2026-03-09T23:30:05.000Z"),
    day: date("2026-03-09", "date"),
    "time of day": date("08:05:00", "time"),
    Date: new Date(0),
    ...Object.fromEntries(kindsOfTrust.map((kind) => [kind, trusted("<é>", kind)])),
    "text with fields": textWithFields("Ann", { born: date("1990-01-02", "date") }),
    method: method(() => 1),
    directive: directive(() => 1),
  };
  for (const [name, value] of Object.entries(values)) {
    test(name, () => {
      const seen = [];
      const pass = method((given) => {
        seen.push(given);
        return given;
      });
      const source = "<#assign a = pass(pass(v)) b = pass(made())>";
      const template = engine.compile(source, { ...freemarker, functions: { made: () => value } });
      template.render({ v: value, pass });
      template.explain({ v: value, pass });
      assert.deepEqual(seen, Array(6).fill(value));
    });
  }
});

test("a plain host function takes trusted text and a Date as strings, and a true date as it is", () => {
  const seen = [];
  const functions = { take: (...args) => seen.push(...args) > 0 };
  const data = { a: trusted("<b>"), b: [trusted("x:", "uri")], c: new Date(0), d: date("2026-03-09", "date") };
  engine.render("<#if take(a, b, c, d, '1970-01-02'?date.iso)></#if>", data, { ...freemarker, functions });
  assert.deepEqual(seen, ["<b>", ["x:"], "1970-01-01T00:00:00.000Z", data.d, 86_400_000]);
});

test("JSON makes no typed value, even by way of a method", () => {
  const json = '{"a": {"$html": "<b>"}, "b": ["\\ud800", "trusted", "<b>", "html"]}';
  const globals = { same: method((given) => given) };
  for (const data of [JSON.parse(json), jsonText(json)]) {
    const output = engine.render("${same(a)['$html']} ${same(b)[2]}", data, { ...freemarker, globals });
    assert.equal(output, "&lt;b&gt; &lt;b&gt;");
  }
});

describe("each kind of trust is unguarded in its own place alone", () => {
  const prints = { carbone: "{d.v}", pict: "{~D:Record.v~}", freemarker: "${v}" };
  const places = [
    [["uri", "resource"], '<a href="§">', "javascript:go(1&2)", '<a href="javascript:go(1&amp;2)">'],
    [["js"], "<script>§</script>", 'go("</script>" < b)', '<script>go("<\\/script>" < b)</script>'],
    [["js"], '<p onclick="§">', 'go("a")', '<p onclick="go(&quot;a&quot;)">'],
    [["css"], "<style>§</style>", "a > b { color: red }", "<style>a > b { color: red }</style>"],
    [["attributes"], "<p §>", 'onclick="go()" id=a', '<p onclick="go()" id=a>'],
    [[], '<script>"§"</script><p title="§">§', '"<', undefined],
  ];
  for (const [dialect, print] of Object.entries(prints)) {
    test(dialect, () => {
      for (const [own, page, text, unguarded] of places) {
        const template = engine.compile(page.split("§").join(print), { dialect });
        const guarded = template.render({ v: text });
        assert.notEqual(guarded, unguarded);
        for (const kind of kindsOfTrust.slice(1)) {
          assert.equal(template.render({ v: trusted(text, kind) }), own.includes(kind) ? unguarded : guarded, kind);
        }
      }
    });
  }
});

describe("dates", () => {
  const data = { a: date("2026-03-09T23:30:05+01:00"), b: date(new Date("2026-03-09"), "date"), c: date(0, "time") };

  test("print as ISO text where a dialect has no such type", () => {
    const sources = {
      soy: "{$a} {$b} {$c}",
      pict: "{~D:Record.a~} {~D:Record.b~} {~D:Record.c~}",
      carbone: "{d.a} {d.b} {d.c}",
    };
    for (const [dialect, source] of Object.entries(sources)) {
      assert.equal(engine.render(source, data, { dialect }), "2026-03-09T22:30:05.000Z 2026-03-09 00:00:00", dialect);
    }
    assert.deepEqual(JSON.parse(engine.render("{~DJ:Record~}", data, { dialect: "pict", format: "text" })), {
      a: "2026-03-09T22:30:05.000Z",
      b: "2026-03-09",
      c: "00:00:00",
    });
  });

  test("in Carbone and Pict, a zone moves a moment, but not a day or a time of day", () => {
    const source =
      "{d.a:formatD('DD HH:mm')}, {d.b:formatD('DD')}, {d.b:addD(1, day):formatD('DD')}, {d.c:formatD('HH:mm')}";
    const options = { dialect: "carbone", timeZone: "America/Los_Angeles" };
    assert.equal(engine.render(source, data, options), "09 15:30, 09, 10, 00:00");
    const days = { a: date("2026-03-09"), b: data.b };
    const pict = "{~DateYMD:Record.a~} {~DateYMD:Record.b~}";
    assert.equal(engine.render(pict, days, { ...options, dialect: "pict" }), "2026-03-08 2026-03-09");
  });

  test("a Date is its ISO text, and a date where only one would do", () => {
    const template = engine.compile(
      "${d} ${d?length} ${d?datetime.iso?long?c} ${d?string('yyyy')} ${d?iso_utc}",
      freemarker,
    );
    const output = "1970-01-01T00:00:01.000Z 24 1000 1970 1970-01-01T00:00:01Z";
    const sample = { d: new Date(1000) };
    assert.equal(template.render(sample), output);
    assert.equal(template.explain(sample).output, output);
    assert.deepEqual(template.examples(sample).examples[0].data, sample);
    assert.deepEqual(engine.compile("${d}", freemarker).examples(sample).examples[0].data, { d: sample.d.toJSON() });
  });
});

describe("a directive", () => {
  const globals = {
    repeat: directive(({ times }, body) => trusted(Array.from({ length: times }, (_, i) => body(i)).join(""))),
    same: directive((_, body) => body()),
    loud: directive((_, body) => `<${body().toUpperCase()}`),
    careless: directive((_, body) => {
      try {
        body();
      } catch {}
    }),
  };
  const render = (source, data) => engine.render(source, data, { ...freemarker, globals });

  test("takes parameters, and renders its content with loop values", () => {
    const source = "<@repeat times=2; i><@repeat times=2; j><b>${i}${j}${s}</b></@></@>";
    assert.equal(render(source, { s: "<" }), ["00", "01", "10", "11"].map((n) => `<b>${n}&lt;</b>`).join(""));
    assert.equal(render("<@loud>a</@>"), "&lt;A");
  });

  test("leaves the data in its content guarded", () => {
    assert.equal(render('<a href="<@same>${u}</@>">', { u: "javascript:x" }), '<a href="about:invalid#blocked">');
  });

  test("cannot hide an error in its content, or keep its body", () => {
    assert.throws(() => render("<@careless>${gone}</@>"), { code: "missing-value" });
    const cause = new Error("down");
    const fail = method(() => assert.fail(cause));
    assert.throws(() => render("<@same>${fail()}</@>", { fail }), { code: "host-function", cause });
    const kept = [];
    render("<@keep>a</@>", { keep: directive((_, body) => String(kept.push(body))) });
    assert.throws(() => kept[0](), { code: "reentrant-call" });
  });

  test("survives a deep and busy body, and stops an endless one", () => {
    const deep = "<#macro m n><#if n gt 0><@m n-1/><#else>${(1..20000)?join(',')?length?c}</#if></#macro>";
    assert.equal(render(`${deep}<@repeat times=20><@same><@m 400/></@></@>`), "127894".repeat(20));
    assert.throws(() => render("<#macro m><@same><@m/></@></#macro><@m/>"), { code: "limit-call-depth" });
    assert.equal(render("<@same>a</@>"), "a");
  });
});

describe("a fixture", () => {
  const sample = {
    due: { $date: "2026-03-09" },
    note: { $html: "<b>" },
    who: { $text: "Ann", id: 1 },
    has: { $calls: [{ with: ["a"], gives: true }], $else: false },
    vip: false,
  };
  const source = "${due?string('d')} ${note} ${who}${who.id} ${has('a')?c}<#if vip>!</#if>";
  const template = engine.compile(source, freemarker);

  test("is a value or JSON text, and can be spread", () => {
    const text = JSON.stringify(sample);
    for (const json of [sample, text, jsonText(text)]) assert.equal(template.render(fixture(json)), "9 <b> Ann1 true");
    assert.equal(template.explain({ ...fixture(sample), vip: true }).output, "9 <b> Ann1 true!");
    assert.deepEqual(engine.check(source, { ...freemarker, data: fixture(sample) }), []);
  });

  test("gives examples that keep its values, and their markers", () => {
    const { examples } = template.examples(fixture(sample));
    const outputs = ["9 <b> Ann1 true", "9 <b> Ann1 true!"];
    assert.deepEqual(
      examples.map(({ data }) => template.render(data)),
      outputs,
    );
    assert.deepEqual(
      examples.map(({ marked }) => marked.data),
      [sample, { ...sample, vip: true }],
    );
  });
});

test("a value that is made wrongly is bad data, and the engine works afterwards", () => {
  const cyclic = {};
  cyclic.v = cyclic;
  const render = (v) => engine.render("{~DJ:Record.v~}", { v }, { dialect: "pict" });
  const makers = [() => date(new Date(Number.NaN)), () => date(0, "day"), () => trusted("", "url"), () => method(1)];
  makers.push(...[date("2026-02-30"), textWithFields("a", [1]), fixture({ $html: 1 })].map((v) => () => render(v)));
  for (const make of makers) assert.throws(make, { name: "ProvisoError", code: "bad-data" });
  assert.throws(() => render(fixture(cyclic)), { code: "limit-data-depth" });
  assert.equal(render(1), "1");
});

test("the forms build says that it takes no true date", async () => {
  const condition = (await loadForms()).condition({ path: "a", operation: "===", value: new Date(0).toJSON() });
  assert.throws(() => condition.test({ a: date(0) }), { code: "bad-data" });
  assert.ok(condition.test({ a: new Date(0) }));
});

test("trusted can still be a list's callback", () => {
  assert.equal(engine.render("${a[1]}", { a: ["", "<b>"].map(trusted) }, freemarker), "<b>");
});

test("the option escaping is one of two", () => {
  assert.throws(() => engine.compile("", { ...freemarker, escaping: "none" }), { code: "bad-option" });
  const render = (escaping) => engine.render('<a href="${u}">', { u: "javascript:x" }, { ...freemarker, escaping });
  assert.deepEqual(["context", "original"].map(render), [
    '<a href="about:invalid#blocked">',
    '<a href="javascript:x">',
  ]);
});

test("a condition compares a true date as its ISO text", () => {
  const data = { day: date("2026-03-09", "date"), days: [date("2026-03-09", "date")] };
  const holds = (path, operation, value) => engine.condition({ path, operation, value }).test(data);
  assert.deepEqual(
    ["=", "!=", ">=", ">"].map((operation) => holds("day", operation, "2026-03-09")),
    [true, false, true, false],
  );
  assert.equal(holds("days", "contains", "2026-03-09"), true);
});
