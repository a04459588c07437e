import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import JSZip from "jszip";
import { cliIn, printed } from "./support/cli.js";
import { root } from "./support/server.js";

function storedProject() {
  const proviso = cliIn({});
  cpSync(join(root, "testdata/project"), proviso.path("p"), { recursive: true });
  return proviso;
}

describe("a project on the command line", { concurrency: 2 }, () => {
  test("passes with version 1 of its snapshots, even after Git has changed their line ends", async () => {
    const proviso = storedProject();
    const snapshot = proviso.path("p/__snapshots__/mail/note.txt.snap");
    writeFileSync(snapshot, readFileSync(snapshot, "utf8").replaceAll("\n", "\r\n"));
    assert.equal(
      await printed(proviso("test p --coverage --lcov out.info")),
      "4 tests: 4 the same\np/pages/order.ftlh:2:51: not reached: else\n1 of 2 branches reached (50%)\n",
    );
    assert.match(
      readFileSync(proviso.path("out.info"), "utf8"),
      /^SF:p\/pages\/order.ftlh\nBRDA:2,0,0,2\nBRDA:2,0,1,0\nBRF:2\nBRH:1\n/,
    );
    assert.equal((await proviso("test p --min 51")).status, 1);
  });

  test("gives a file its options, messages, functions and samples", async () => {
    const proviso = storedProject();
    assert.equal(await printed(proviso("render p/mail/note.txt --locale de")), "Grüß dich, Ada. \r\nLyra\n");
    const data = '{"paid": true, "when": {"$date": "2020-01-02T10:00:00Z"}}';
    assert.match(await printed(proviso(["render", "p/pages/order.ftlh", "-d", data])), /Lyra.*PAID on 2020-01-02/s);
    assert.match(await printed(proviso("explain p/pages/order.ftlh")), /^p\/pages\/order.ftlh:2:1: if paid/);
  });

  test("--update keeps the snapshot of a render that fails, and removes what is left over", async () => {
    const proviso = storedProject();
    const snapshot = proviso.path("p/__snapshots__/pages/order.ftlh.snap");
    const before = readFileSync(snapshot, "utf8");
    writeFileSync(proviso.path("p/shared/head.ftlh"), "\n${nobody}");
    rmSync(proviso.path("p/mail/note.txt"));
    const { status, stdout } = await proviso("test p --update");
    assert.match(stdout, /p\/shared\/head.ftlh:2:3: error: .*4 tests: 2 removed, 2 failed/s);
    assert.deepEqual([status, readFileSync(snapshot, "utf8")], [1, before]);
    assert.equal(existsSync(proviso.path("p/__snapshots__/mail/note.txt.snap")), false);
  });

  test("test fails without snapshots, and writes none through a link or over a later version", async () => {
    const proviso = cliIn({
      "p/a.ftl": "a",
      "other/keep": "",
      "q/a.ftl": "a",
      "q/__snapshots__/a.ftl.snap": "Proviso snapshots, version 2\n",
    });
    assert.equal((await proviso("test p")).status, 1);
    symlinkSync("../other", proviso.path("p/__snapshots__"));
    assert.match((await proviso("test p --update")).stderr, /leads out of the folder/);
    assert.deepEqual(readdirSync(proviso.path("other")), ["keep"]);
    assert.match((await proviso("test q --update")).stdout, /a.ftl.snap:1:1: error: this Proviso reads only/);
  });

  test("test keeps a document's text and a condition's result, and shows where a long line changed", async () => {
    const long = (word) => `${"x".repeat(500)}${word}${"y".repeat(500)}`;
    const proviso = cliIn({
      "invoice.docx": readFileSync(join(root, "testdata/documents/invoice.docx")),
      "adult.haplo.json": '{"path": "age", "operation": ">=", "value": 18}',
      "adult.json": '{"age": 20}',
      "long.ftl": long("old"),
    });
    await printed(proviso("test --update"));
    assert.match(readFileSync(proviso.path("__snapshots__/invoice.docx.snap"), "utf8"), /\| \[word\/document.xml\]/);
    writeFileSync(proviso.path("long.ftl"), long("new"));
    writeFileSync(proviso.path("adult.json"), '{"age": 2}');
    assert.match(
      (await proviso("test")).stdout,
      /- +"result": true\n +\+ +"result": false.*- …x{40}oldy+…\n +\+ …x{40}newy+…/s,
    );
  });

  test("check names each fault once, by a path that opens", async () => {
    const proviso = cliIn({
      "p/a.ftl": '<#include "parts/l.ftl">',
      "p/b.ftl": '<#include "parts/l.ftl"><#include "out.ftl">',
      "p/parts/l.ftl": "\n${1 +}",
      "p/c,d.ftl": '<#include "100%\\n::stop">',
      "p/cut.ftl": Buffer.from([0xff, 0xfe, 0x41]),
      "secret.ftl": "${",
    });
    symlinkSync("../secret.ftl", proviso.path("p/out.ftl"));
    symlinkSync(".", proviso.path("p/parts/again"));
    const { status, stdout } = await proviso("check p --json");
    assert.deepEqual(
      [status, ...JSON.parse(stdout).map(({ code, span }) => `${span.file}:${span.line} ${code}`)],
      [1, "p/c,d.ftl:1 unknown-template", "p/cut.ftl:1 bad-file", "p/out.ftl:1 bad-file", "p/parts/l.ftl:2 syntax"],
    );
    assert.match((await proviso("check p --github")).stdout, /^::error file=p\/c%2Cd.ftl,line=1,.*"100%25%0A::stop"\n/);
  });

  test("--parent reads an archive, and refuses a damaged one", async () => {
    const zip = new JSZip().file("theme/base/login/theme.properties", "").file("theme/base/login/login.ftl", "base");
    const bytes = await zip.file("../evil.ftl", "").generateAsync({ type: "uint8array", compression: "DEFLATE" });
    const proviso = cliIn({
      "t/login/theme.properties": "parent=base",
      "a.jar": bytes,
      "b.jar": bytes.subarray(0, 99),
    });
    const { stdout, stderr } = await proviso("render t/login/login.ftl --parent a.jar");
    assert.deepEqual([stdout, stderr], ["base", 'proviso: "../evil.ftl" leads out of a.jar, so it was not read\n']);
    assert.match((await proviso("check t --parent b.jar")).stderr, /cannot read b.jar: the archive is cut off/);
  });

  for (const dialect of ["carbone", "soy", "pict", "freemarker"]) {
    test(`init writes a sound project in ${dialect}, and never over one`, async () => {
      const proviso = cliIn({});
      await printed(proviso(`init --dialect ${dialect}`));
      assert.equal(await printed(proviso("check .")), "");
      assert.match(await printed(proviso("test --update --min 100")), /^[24] tests: [24] written\n/);
      assert.match((await proviso("init")).stderr, /proviso.json is already there/);
    });
  }
});
