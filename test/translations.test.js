// Translations from JavaScript, the command line and the Worker. What they print is in testdata/cases.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { load } from "proviso";
import { cliIn, printed } from "./support/cli.js";
import { takeSample, testEverySampleTaken } from "./support/docs.js";
import { galleryDocument } from "./support/gallery.js";
import { startWorker } from "./support/worker.js";

const engine = await load();

const files = '{msg desc=""}{plural $n}{case 1}One file{default}{$n} files in {$folder.name}{/plural}{/msg}';
const filesKey = "{N_1,plural,=1{One file}other{{N_2} files in {NAME}}}";
const inPolish = {
  dialect: "soy",
  locale: "pl",
  messages: { pl: { [filesKey]: "{N_1,plural,=0{nic}one{plik}few{# pliki}many{# plików}other{# pliku}}" } },
};

const xliff = `<xliff version="1.2"><file target-language="de"><body>
<trans-unit id="7593555694782789615"><source>Open</source><target>Öffnen</target></trans-unit>
</body></file></xliff>`;

/** Each finding as "severity code place: message". */
function findings(source, options) {
  const describe = ({ severity, code, span, message }) =>
    `${severity} ${code} ${source.slice(span.start, span.end)}: ${message}`;
  return engine.check(source, options).map(describe);
}

describe("readMessages", () => {
  test("joins files of each format, and the later one holds", () => {
    const messages = engine.readMessages(
      { name: "messages_de.properties", content: Buffer.from("a=Grüße\nb=old", "latin1") },
      { name: "lang/DE.json", content: '{"b": "new"}', locale: "DE" },
      { name: "soy.xlf", content: Buffer.from(`\uFEFF${xliff}`, "utf16le") },
      { name: "messages.properties", content: "__proto__=text" },
    );
    assert.deepEqual(messages, {
      de: { a: "Grüße", b: "new", "7593555694782789615": "Öffnen" },
      "": { ["__proto__"]: "text" },
    });
  });

  test("names the file and the line of a fault", () => {
    assert.throws(
      () => engine.readMessages({ name: "m_fr.properties", content: "a=1\nb=\\u12" }),
      ({ code, span }) => code === "bad-messages" && span.file === "m_fr.properties" && span.line === 2,
    );
    const cutOff = Buffer.from("a=é é").subarray(0, -1);
    assert.throws(() => engine.readMessages({ name: "m.properties", content: cutOff }), /m\.properties cannot be read/);
    assert.throws(() => engine.readMessages({ name: "de.json" }), { code: "bad-option" });
    assert.throws(() => engine.readMessages({ content: "" }), { code: "bad-option" });
  });
});

describe("a translated Soy message", () => {
  test("has the translation's branches, and data is found for each", () => {
    const template = engine.compile(files, inPolish);
    const labels = ["=0", "one", "few", "many", "other"].map((key) => `translation: N_1 ${key}`);
    assert.deepEqual(
      template.branches.map(({ label }) => label),
      labels,
    );
    const { output, counts } = template.explain({ n: 22 });
    assert.deepEqual([output, counts], ["22 pliki", [0, 0, 1, 0, 0]]);
    const { examples, unreachable, unknown } = template.examples();
    assert.deepEqual([unreachable, unknown], [[], []]);
    assert.equal(new Set(examples.map(({ data }) => template.render(data).replace(/^\S+ /, ""))).size, 5);
  });

  test("reads only what the translation does", () => {
    assert.deepEqual(engine.compile(files, inPolish).paths, ["n"]);
    assert.deepEqual(engine.compile(files, { ...inPolish, locale: "en" }).paths.sort(), ["folder.name", "n"]);
  });
});

describe("check", () => {
  test("reads every locale of a Soy message", () => {
    const source = '{msg desc="a"}Hi {$name}{/msg}{msg desc="b"}Open{/msg}{msg desc="c"}Bye{/msg}';
    const messages = { de: { "Hi {NAME}": "Hallo {NAM}" }, fr: { "Hi {NAME}": "Salut {NAME", Bye: "Adieu" } };
    assert.deepEqual(findings(source, { dialect: "soy", locale: "de", messages: { ...messages, de: { x: "y" } } }), [
      'warning bad-message {msg desc="a"}: in the messages for "fr", "Salut {NAME" is broken: this brace is not closed, at character 7',
      'info untranslated {msg desc="a"}: the messages for "de" lack "Hi {NAME}", whose id is 885555495758869796',
      'warning unknown-message {msg desc="b"}: no locale has the message "Open", whose id is 7593555694782789615',
      'info untranslated {msg desc="c"}: the messages for "de" lack "Bye", whose id is 6753586455780720856',
    ]);
    const lacking =
      'unknown-placeholder {msg desc="a"}: in the messages for "de", "Hallo {NAM}" names NAM, which this message lacks; it has NAME';
    assert.equal(findings(source, { dialect: "soy", locale: "de", messages })[0], `error ${lacking}`);
    assert.equal(findings(source, { dialect: "soy", messages })[0], `warning ${lacking}`);
    assert.deepEqual(findings(source, { dialect: "soy" }), []);
  });

  test("reads every locale of a Carbone key", () => {
    const messages = {
      "": { hello: "Hello {d.name}", Invoice: "Invoice" },
      de: { hello: "Hallo {d.nom}" },
      fr: { hello: "Salut {d.name:uper}" },
      nl: { hello: "Hoi {d.name" },
    };
    assert.deepEqual(findings("{t(hello)} {d.a:print({t(Invoce)})}", { dialect: "carbone", messages }), [
      'warning unknown-placeholder {t(hello)}: in the messages for "de", "Hallo {d.nom}" reads d.nom, which the default message does not',
      'warning bad-message {t(hello)}: in the messages for "fr", "Salut {d.name:uper}" is broken: unknown formatter "uper"',
      'warning bad-message {t(hello)}: in the messages for "nl", "Hoi {d.name" is broken: this tag has no closing "}", so it prints as it is written',
      'warning unknown-message {t(Invoce)}: no locale has the message "Invoce"; did you mean "Invoice"?',
    ]);
    assert.throws(() => engine.compile("{t(hello)}", { dialect: "carbone", locale: "fr", messages }), {
      message: 'in the messages for "fr", unknown formatter "uper"',
    });
    assert.deepEqual(findings("{t(hello)}", { dialect: "carbone" }), []);
  });
});

test("the tags of a Carbone translation are read and explained", () => {
  const messages = { "": { state: "{d.paid:ifEQ(true):show(paid):elseShow(open)} by {d.who}" } };
  const template = engine.compile("{t(state)}", { dialect: "carbone", messages });
  assert.deepEqual(template.paths, ["paid", "who"]);
  const outputs = template.examples({ who: "Ada" }).examples.map(({ data }) => template.render(data));
  assert.deepEqual(outputs.sort(), ["open by Ada", "paid by Ada"]);
});

test("translations cannot outgrow the limits", () => {
  const limits = { punctuation: 20_000 };
  const refuses = (code, source, dialect, texts) =>
    assert.throws(() => engine.compile(source, { dialect, limits, messages: { "": texts } }), { code });
  refuses("limit-nesting", "{t(a)}", "carbone", { a: "{t(a)}" });
  const doubling = Array.from({ length: 40 }, (_, n) => [n, `{t(${n + 1})}{t(${n + 1})}`]);
  refuses("limit-punctuation", "{t(0)}", "carbone", Object.fromEntries(doubling));
  refuses("limit-source-size", "{t(a)}".repeat(100), "carbone", { a: "a".repeat(100_000) });

  const [start, end] = ['{msg desc=""}{call .t}{param p kind="text"}', "{/param}{/call}{/msg}"];
  const nested = `{namespace n}{template .t}{@param p: ?}${start.repeat(30)}{$p}${end.repeat(30)}{/template}`;
  refuses("limit-punctuation", nested, "soy", { "{XXX}": "{XXX}{XXX}" });
  assert.equal(engine.render("{t(a)}", {}, { dialect: "carbone" }), "a");
});

describe("the command line", () => {
  const proviso = cliIn({
    "note.carbone.txt": "{t(a)} {t(b)} {t(c)}",
    "page.soy": '{msg desc=""}Open{/msg}',
    "invoice.docx": galleryDocument("invoice.docx").file,
    "order.json": "{}",
    "messages_de.properties": "a=eins",
    "lang/de.json": '{"b": "zwei"}',
    "texts.json": '{"c": "three"}',
    "soy.xlf": xliff,
    "fr.json": '{\n"a": 1}',
  });

  test("takes files of messages", async () => {
    const flags = "--locale de-AT --messages messages_de.properties --messages lang/de.json --messages =texts.json";
    assert.equal(await printed(proviso(`render note.carbone.txt ${flags}`)), "eins zwei three");
    assert.equal(await printed(proviso("render page.soy --locale de --messages soy.xlf")), "Öffnen");
    assert.equal(await printed(proviso("render note.carbone.txt --messages en=-", '{"a": "one"}')), "one b c");
    const { code } = takeSample("docs/translations.md", "sh");
    await printed(proviso(code.trim().replace("proviso ", "")));
  });

  test("shows the line of a fault", async () => {
    const { status, stderr } = await proviso("render note.carbone.txt --messages fr.json");
    assert.equal(status, 1);
    assert.match(stderr, /^fr\.json:2:6: error: the message "a" must be a string.*\n.*"a": 1/);
    assert.equal((await proviso("render note.carbone.txt --messages page.soy")).status, 2);
  });
});

test("the Worker takes messages in a request and in a query", async (t) => {
  const worker = await startWorker({ templates: { "note.carbone.txt": "{t(a)}" } });
  t.after(() => worker.close());
  const request = { template: files, data: { n: 5 }, ...inPolish };
  assert.deepEqual((await worker.post("/v1/render", request)).body, { output: "5 plików" });
  for (const text of ["eins", "ein"]) {
    const query = new URLSearchParams({ locale: "de", messages: JSON.stringify({ de: { a: text } }) });
    assert.equal((await worker.post(`/v1/templates/note.carbone.txt?${query}`, "")).body, text);
  }
  const { status, body } = await worker.post("/v1/render", { ...request, messages: { pl: "text" } });
  assert.deepEqual([status, body.code], [400, "bad-option"]);
});

testEverySampleTaken("docs/translations.md");
