import assert from "node:assert/strict";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { describe, test } from "node:test";
import { load } from "proviso";
import { cliIn, printed } from "./support/cli.js";
import { galleryDocument } from "./support/gallery.js";
import { writeFiles } from "./support/project.js";

const engine = await load();

describe("partials", () => {
  const soyFile = (namespace, body) => `{namespace ${namespace}}\n{template .t}\n${body}\n{/template}`;
  const proviso = cliIn({
    "site/page.ftl": '<#include "parts/head.ftl">',
    "site/parts/head.ftl": '<#import "/lib.ftl" as l><@l.m/> <#include "../foot.ftl">',
    "site/lib.ftl": "<#macro m>head</#macro>",
    "site/foot.ftl": "foot",
    "site/list.pict.txt": "{~T:Row~}{~T:Plain~}",
    "site/Row.pict.txt": "row ",
    "site/Plain": "plain",
    "site/page.soy": "{call ui.t /}",
    "site/widgets.soy": soyFile("ui", "button"),
    "site/unrelated.soy": soyFile("other", "{if}"),
    "site/faulty.ftl": '<#include "parts/fault.ftl">',
    "site/parts/fault.ftl": "\n${absent}",
    "site/chosen.ftl": "<#include name>",
    "outside.ftl": "PRIVATE",
    "outside.soy": soyFile("away", "PRIVATE"),
    "site-private/a.ftl": "PRIVATE",
  });

  test("come from the template's folder", async () => {
    assert.equal(await printed(proviso("render site/page.ftl")), "head foot");
    assert.equal(await printed(proviso("render site/list.pict.txt")), "row plain");
    assert.equal(await printed(proviso("render site/page.soy")), "button");
  });

  test("are named in their own errors", async () => {
    assert.match(
      (await proviso("render site/faulty.ftl")).stderr,
      /^site\/parts\/fault\.ftl:2:3: .*\n {2}2 \| \$\{absent/,
    );
  });

  test("come from anywhere with --partial", async () => {
    const chosen = (name, partial) =>
      printed(proviso(`render site/chosen.ftl -d {"name":"${name}"} --partial ${partial}`));
    assert.equal(await chosen("foot.ftl", "site/foot.ftl"), "foot");
    assert.equal(await chosen("x", "x=outside.ftl"), "PRIVATE");
  });

  test("cannot lead out of the folder", async () => {
    symlinkSync("../outside.ftl", proviso.path("site/link.ftl"));
    symlinkSync("../outside.soy", proviso.path("site/link.soy"));
    symlinkSync("..", proviso.path("site/up"));
    const names = ["../outside.ftl", "parts/../../outside.ftl", "../site-private/a.ftl", "link.ftl", "up/outside.ftl"];
    const attempts = [...names, proviso.path("outside.ftl")].flatMap((name) => [
      ["try.ftl", `<#include "${name}">`],
      ["try.pict.txt", `{~T:${name}~}`],
    ]);
    attempts.push(["try.soy", "{call away.t /}"], ["try.ftl", '<#include "../" + "outside.ftl">']);
    for (const [file, source] of attempts) {
      writeFiles(proviso.folder, { [`site/${file}`]: source });
      const { status, stdout, stderr } = await proviso(`render site/${file}`);
      assert.doesNotMatch(stdout + stderr, /PRIVATE/, source);
      // Pict prints nothing for a template that it lacks.
      assert.equal(status, file.includes("pict") ? 0 : 1, source);
      if (/link|up\/|away/.test(source)) assert.match(stderr, /leads out of the template's folder/, source);
    }
  });

  test("may be links inside the folder, and the folder may be a link", async () => {
    symlinkSync("foot.ftl", proviso.path("site/alias.ftl"));
    symlinkSync("site", proviso.path("current"));
    assert.equal(await printed(proviso("render current/page.ftl")), "head foot");
    writeFiles(proviso.folder, { "site/aliased.ftl": '<#include "alias.ftl">' });
    assert.equal(await printed(proviso("render site/aliased.ftl")), "foot");
  });
});

describe("files as people save them", () => {
  const files = {
    "note.ftl": 'Chère ${name}\n<#include "end.ftl">',
    "end.ftl": "€5\n",
    "data.json": '{\n  "name": "Zoë €"\n}\n',
  };
  const output = "Chère Zoë €\n€5\n";
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const ways = {
    "a byte-order mark": (text) => `\ufeff${text}`,
    "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
    "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
    "a byte-order mark and CRLF": (text) => `\ufeff${crlf(text)}`,
  };
  for (const [way, save] of Object.entries(ways)) {
    test(way, async () => {
      const proviso = cliIn(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)])));
      const expected = way.includes("CRLF") ? crlf(output) : output;
      assert.equal(await printed(proviso("render note.ftl -d data.json")), expected);
      assert.equal(await printed(proviso("render note.ftl -d -", save(files["data.json"]))), expected);
    });
  }

  const proviso = cliIn({ "n.ftl": "${n?c}", "n.soy": "{$n}", "crlf.ftl": "\ufeffa\r\nb ${x}\r\n" });

  test("an error's place is the same with CRLF", async () => {
    assert.match((await proviso("render crlf.ftl")).stderr, /^crlf\.ftl:2:5: .*\n {2}2 \| b \$\{x\}\n {4}\| {5}\^\n$/);
  });

  test("JSON with comments, trailing commas and bare keys", async () => {
    assert.equal(await printed(proviso("render n.ftl -d -", "// one\n{ n: /* two */ 5, list: [1,], }")), "5");
  });

  test("JSON that is wrong gets its file, line and cause", async () => {
    writeFiles(proviso.folder, { "bad.json": '{\r\n  "n": 1\r\n  "m": 2\r\n}' });
    for (const flag of ["--data", "--globals", "--settings"]) {
      const { status, stderr } = await proviso(`render n.ftl ${flag} bad.json`);
      assert.equal(status, 1);
      assert.match(stderr, /^bad\.json:3:3: error: invalid JSON: expected ","/);
    }
  });

  test("a long number keeps its digits", async () => {
    for (const file of ["n.ftl", "n.soy"]) {
      for (const number of ["12345678901234567890123", "9007199254740993"]) {
        assert.equal(await printed(proviso(`render ${file} -d {"n":${number}}`)), number);
      }
    }
  });
});

describe("documents", () => {
  const [invoice, contract] = ["invoice.docx", "contract.odt"].map(galleryDocument);
  const proviso = cliIn({
    "invoice.docx": invoice.file,
    "invoice.json": JSON.stringify(invoice.data),
    "contract.odt": contract.file,
    "contract.json": JSON.stringify(contract.data),
    "cut.docx": invoice.file.subarray(0, 500),
    "old.doc": Buffer.from("d0cf11e0a1b11ae1", "hex"),
    "kept.docx": "kept",
  });

  test("explain keeps the digits of a long number", async () => {
    const data = '{"delivery":12345678901234567890123}';
    const explanation = await printed(proviso(`explain invoice.docx --data ${data} --json`));
    assert.match(explanation, /"value": 12345678901234567890123\n/);
  });

  test("render as in the API, from a file or from standard input", async () => {
    await printed(proviso("render invoice.docx --data invoice.json --locale en-GB --output out.docx"));
    const expected = engine.renderDocument(invoice.file, invoice.data, { locale: "en-GB" });
    assert.ok(readFileSync(proviso.path("out.docx")).equals(expected));
    const { bytes } = await proviso("render - -d contract.json -o -", contract.file);
    assert.ok(bytes.equals(engine.renderDocument(contract.file, contract.data)));
  });

  test("are explained, checked and covered, with quotations for places", async () => {
    const explanation = await printed(proviso("explain invoice.docx -d invoice.json"));
    assert.match(explanation, /^invoice\.docx\(word\/document\.xml\) at "….*\{d\.showDiscounts.*\n {2}yes /m);
    const findings = await printed(proviso('check invoice.docx -d {"numbr":1}'));
    assert.match(findings, /^invoice\.docx: warning: .*"numbr".*in the body.*\{d\.number\}/m);
    const { status, stdout } = await proviso("coverage contract.odt -d contract.json --min 100");
    assert.equal(status, 1);
    assert.match(stdout, /^contract\.odt\(content\.xml\) at ".*": not reached: d\.services is empty$/m);
  });

  test("have examples that reach what the sample does not", async () => {
    const written = JSON.parse(await printed(proviso("examples contract.odt -d contract.json -o examples/ --json")));
    await printed(proviso(["coverage", "contract.odt", "--min", "90", "--data", ...written]));
  });

  test("that cannot be rendered say why, and leave the output as it was", async () => {
    for (const [args, expected, message] of [
      ["cut.docx -o kept.docx", 1, /^cut\.docx: error: the document is cut off/],
      ["old.doc -o kept.docx", 1, /old binary format/],
      ['invoice.docx -d {"a"} -o kept.docx', 1, /^--data:1:5: /],
      ["invoice.docx --format text -o kept.docx", 2, /takes no --format/],
      ["invoice.docx", 2, /needs --output/],
    ]) {
      const { status, stdout, stderr } = await proviso(`render ${args}`);
      assert.deepEqual([status, stdout], [expected, ""], args);
      assert.match(stderr, message);
    }
    assert.equal(readFileSync(proviso.path("kept.docx"), "utf8"), "kept");
  });
});

describe("--output", () => {
  const start = () => cliIn({ "a.ftl": "new ${n}", "data.json": '{"n": 1}', "old.txt": "old" });
  const read = (proviso, name) => readFileSync(proviso.path(name), "utf8");

  test("makes a file and its folder, or goes to standard output", async () => {
    const proviso = start();
    assert.equal(await printed(proviso("render a.ftl -d data.json --output out/a.txt")), "");
    assert.equal(read(proviso, "out/a.txt"), "new 1");
    assert.equal(await printed(proviso("render a.ftl -d data.json -o -")), "new 1");
  });

  test("replaces a file through a link, and keeps its mode", async () => {
    const proviso = start();
    chmodSync(proviso.path("old.txt"), 0o640);
    symlinkSync("old.txt", proviso.path("link.txt"));
    await printed(proviso("render a.ftl -d data.json -o link.txt"));
    assert.deepEqual([read(proviso, "old.txt"), statSync(proviso.path("old.txt")).mode & 0o777], ["new 1", 0o640]);
    assert.ok(lstatSync(proviso.path("link.txt")).isSymbolicLink());
  });

  test("leaves every file as it was after a failure", async () => {
    const proviso = start();
    for (const [flags, status] of [
      ["-o old.txt", 1],
      ["-o old.txt --json", 1],
      ["-o fresh/a.txt", 1],
      ["-d absent.json -o old.txt", 2],
      ["-d data.json -o a.ftl", 2],
      ["-d data.json -o ./data.json", 2],
      ["-d data.json -o .", 2],
    ]) {
      assert.equal((await proviso(`render a.ftl ${flags}`)).status, status, flags);
    }
    const left = readdirSync(proviso.folder).map((name) => read(proviso, name));
    assert.deepEqual(left, ["new ${n}", '{"n": 1}', "old"]);
  });
});
