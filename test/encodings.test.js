import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeText } from "proviso";
import { cliIn, printed } from "./support/cli.js";
import { startWorker } from "./support/worker.js";

const bytes = (text) => Buffer.from(text, "latin1");
const utf32 = (text, write) =>
  Buffer.concat(
    [...text].map((c) => {
      const four = Buffer.alloc(4);
      four[write](c.codePointAt(0));
      return four;
    }),
  );
const cutOff = Buffer.from("Grüße €").subarray(0, -1);

test("UTF-32 is read in either order, with or without a mark", () => {
  for (const write of ["writeUInt32LE", "writeUInt32BE"]) {
    for (const mark of ["", "\ufeff"]) assert.equal(decodeText(utf32(`${mark}Hi {d.a} 😀`, write)), "Hi {d.a} 😀");
  }
});

test("a file's own declaration decides, unless the file is UTF-8", () => {
  for (const [head, body, text] of [
    ['<#ftl encoding="ISO-8859-2">', "\xa3\xf3d\xbc", "Łódź"],
    ["[#ftl strip_text=true encoding='ISO8859_2']", "\xa3\xf3d\xbc", "Łódź"],
    ['<!-- <meta charset="koi8-r"> --><meta charset=Shift_JIS>', "\x93\xfa\x96\x7b", "日本"],
    ['<meta http-equiv="Content-Type" content="text/html; charset=windows-1251">', "\xe4\xe0", "да"],
    ['<meta charset="iso-2022-jp">', "\x1b$BF|K\\\x1b(B", "日本"],
    ['<?xml version="1.0" encoding="ISO-8859-1"?>', "\xfc\x80", "ü€"],
    ['<meta charset="ISO-8859-2">', "\xc3\xbc", "ü"],
    ['<meta charset="utf-8">', "\xfc", "ü"],
    [`{"page": "<meta charset='koi8-r'>`, "\xfc", "ü"],
    ["", "caf\xe9", "café"],
    ["", "\xab\xa0caf\xe9\xa0\xbb \xab\xa0th\xe9\xa0\xbb", "«\xa0café\xa0» «\xa0thé\xa0»"],
  ]) {
    assert.equal(decodeText(bytes(head + body)), head + text);
  }
});

test("a damaged file is an error that says how", () => {
  for (const [file, message] of [
    [cutOff, /UTF-8 is cut off/],
    [bytes("\xef\xbb\xbfa\xe2\x82"), /UTF-8 is cut off/],
    [bytes("\xef\xbb\xbfa\n\x92 b"), /0x92 in line 2, at offset 5/],
    [Buffer.concat([Buffer.from("Grüße "), bytes("\x92 {d.a}")]), /0x92 in line 1/],
    [Buffer.from("Hi {d.a}", "utf16le").subarray(0, -1), /UTF-16/],
    [utf32("Hi", "writeUInt32BE").subarray(0, -1), /UTF-32/],
    [bytes('<#ftl encoding="Cp437">\x81'), /"Cp437"/],
  ]) {
    assert.throws(() => decodeText(file), { code: "bad-encoding", message });
  }
});

test("the command line names a damaged file, if it is needed", async () => {
  const proviso = cliIn({
    "cut.ftl": cutOff,
    "uses.ftl": '<#include "cut.ftl">',
    "cut.soy": cutOff,
    "main.soy": "{namespace a}\n{template .t}{call b.t /}{/template}",
    "other.soy": "{namespace b}\n{template .t}fine{/template}",
  });
  for (const command of ["render cut.ftl", "render uses.ftl", "render main.soy --data cut.ftl"]) {
    const { status, stderr } = await proviso(command);
    assert.equal(status, 2);
    assert.match(stderr, /cut\.ftl: the UTF-8 is cut off/);
  }
  assert.equal(await printed(proviso("render main.soy")), "fine");
});

test("the output does not contradict its declaration", async () => {
  const xml = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?><r>${text}</r>`;
  const proviso = cliIn({
    "latin.ftlx": bytes(xml("ISO-8859-1", "Grüße")),
    "wide.ftlx": Buffer.from(`\ufeff${xml("UTF-16", "a")}`, "utf16le"),
    "ascii.ftlx": xml("ISO-8859-1", "a"),
    "page.ftlh": bytes('<meta charset="windows-1252">é'),
  });
  const outputs = ["latin.ftlx", "wide.ftlx", "ascii.ftlx", "page.ftlh"].map((name) =>
    printed(proviso(["render", name])),
  );
  assert.deepEqual(await Promise.all(outputs), [
    xml("UTF-8", "Grüße"),
    xml("UTF-8", "a"),
    xml("ISO-8859-1", "a"),
    '<meta charset="UTF-8">é',
  ]);
});

test("the Worker reads stored files likewise", async (t) => {
  const worker = await startWorker({
    templates: {
      "cut.ftl": cutOff,
      "cut.soy": cutOff,
      "main.soy": "{namespace a}\n{template .t}{call b.t /}{/template}",
      "other.soy": "{namespace b}\n{template .t}fine{/template}",
      "polish.ftl": bytes('<#ftl encoding="ISO-8859-2">\xa3\xf3d\xbc'),
    },
  });
  t.after(() => worker.close());
  const { status, body } = await worker.post("/v1/templates/cut.ftl", {});
  assert.deepEqual([status, body.code], [422, "bad-encoding"]);
  assert.match(body.message, /"cut\.ftl".*cut off/);
  assert.equal((await worker.post("/v1/templates/main.soy", {})).body, "fine");
  assert.equal((await worker.post("/v1/templates/polish.ftl", {})).body, "Łódź");
});
