import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { describe, test } from "node:test";
import { load } from "proviso";
import { cliIn, cliPath, printed } from "./support/cli.js";
import { takeSamples, testEverySampleTaken } from "./support/docs.js";
import { runSample, shell } from "./support/project.js";
import { root } from "./support/server.js";

const engine = await load();
const note = "Hello {$name}.\n{if $owed > 0}Pay {$owed}.{else}Paid.{/if}";
const proviso = cliIn({
  "note.soy": note,
  "ann.json": '{"name": "Ann & Bo", "owed": 12}',
  "paid.json": '{"name": "Cy", "owed": 0}',
  "dead.soy": "{if $n > 5}a{elseif $n > 9}b{/if}",
  "broken.ftl": "first\n\t日本 ${a.b} last",
  "unclosed.ftl": "<#if a>",
  "adult.haplo.json": '{"externalData": "age", "operation": ">=", "value": 18}',
  "signup.haplo.json": JSON.stringify({
    elements: [
      { type: "boolean", path: "firm" },
      { type: "text", path: "vat", required: true, inDocument: { path: "firm", operation: "===", value: true } },
    ],
  }),
});
const parsed = async (args) => JSON.parse((await proviso(args)).stdout);

describe("render", () => {
  test("takes the dialect and the format from the name", async () => {
    const names = {
      "a.soy": ["<i>{$a}</i>", "<i>&lt;&#39;</i>"],
      "a.ftlh": ["${a}", "&lt;&#39;"],
      "a.ftlx": ["${a}", "&lt;&apos;"],
      "A.FTL": ["${a}", "<'"],
      "a.carbone.xml": ["<i>{d.a}</i>", "<i>&lt;'</i>"],
      "a.pict.txt": ["{~D:Record.a~}", "<'"],
    };
    const proviso = cliIn(Object.fromEntries(Object.entries(names).map(([name, [source]]) => [name, source])));
    for (const [name, [, output]] of Object.entries(names)) {
      assert.equal(await printed(proviso(["render", name, "-d", `{"a": "<'"}`])), output, name);
    }
  });

  test("passes each option on", async () => {
    const soyFile = "{namespace n}\n{template .a}A{/template}\n{template .b}B{/template}";
    const date = '${0?number_to_datetime?string("HH:mm")}';
    for (const [flags, source, output] of [
      ["--dialect soy --format text", "{'<'}", "<"],
      ["--dialect soy", "{'<'}", "&lt;"],
      ["--dialect soy --entry n.b", soyFile, "B"],
      ['--dialect pict --globals {"AppData":{"a":1}}', "{~D:AppData.a~}", "1"],
      ["--dialect freemarker --locale de-DE", "${1234.5}", "1.234,5"],
      ["--dialect freemarker --time-zone Asia/Tokyo", date, "09:00"],
      ['--dialect freemarker --settings {"number_format":"0.00"}', "${1}", "1.00"],
      ["--dialect soy --json", "a", '{\n  "output": "a"\n}\n'],
    ]) {
      assert.equal(await printed(proviso(`render - ${flags}`, source)), output, flags);
    }
    assert.match((await proviso('render note.soy -d ann.json --limits {"steps":2}')).stderr, /\[limit-steps\]/);
  });

  test("follows the original engine with --quirks", async () => {
    const [source, options] = ["a\nb", { dialect: "carbone", format: "text" }];
    const output = await printed(proviso("render - --dialect carbone --format text --quirks", source));
    assert.equal(output, engine.render(source, {}, { ...options, quirks: true }));
    assert.notEqual(output, engine.render(source, {}, options));
  });

  test("reads data or a partial from standard input", async () => {
    assert.equal(await printed(proviso("render note.soy --data -", '{"name": "Di", "owed": 0}')), "Hello Di.Paid.");
    assert.equal(await printed(cliIn({ "a.ftl": '<#include "b">' })("render a.ftl --partial b=-", "B")), "B");
  });

  test("takes a FreeMarker partial in the locale's language", async () => {
    const mail = cliIn({ "a.ftl": '<#include "b.ftl">', "b.ftl": "Regards", "b_de.ftl": "Grüße" });
    assert.equal(await printed(mail("render a.ftl --locale de-DE")), "Grüße");
    assert.equal(await printed(mail("render a.ftl")), "Regards");
  });

  test("tests a condition, and evaluates a form", async () => {
    assert.deepEqual(await parsed('render adult.haplo.json --globals {"age":20}'), { result: true });
    assert.deepEqual((await parsed('render signup.haplo.json -d {"firm":true}')).missing, ["vat"]);
  });

  test("stops quietly when its reader does", async () => {
    const long = cliIn({ "long.ftl": "<#list 1..200000 as n>${n}\n</#list>" });
    assert.equal(await shell(`node "${cliPath}" render long.ftl 2>&1 | head -1`, long.folder), "1\n");
  });
});

describe("explain", () => {
  test("lists each decision at its place", async () => {
    const report = "note.soy:2:27: else\n  no   $owed (0) is greater than 0\n";
    assert.equal(await printed(proviso("explain note.soy -d paid.json")), report);
    assert.equal(await printed(proviso("explain - --dialect soy", "a")), "No decision was made.\n");
  });

  test("gives the API's result with --json, and a file in each span", async () => {
    const template = engine.compile(note, { dialect: "soy" });
    const expected = { ...template.explain({ name: "Cy", owed: 0 }), branches: template.branches };
    const withFile = (_, value) => (value?.column ? { ...value, file: "note.soy" } : value);
    assert.deepEqual(
      await parsed("explain note.soy -d paid.json --json"),
      JSON.parse(JSON.stringify(expected, withFile)),
    );
  });
});

describe("check", () => {
  test("says nothing of a sound template", async () => {
    assert.equal(await printed(proviso("check note.soy signup.haplo.json")), "");
  });

  test("reports on several files, and fails on an error", async () => {
    const { status, stdout } = await proviso("check unclosed.ftl dead.soy");
    assert.equal(status, 1);
    assert.match(
      stdout,
      /^unclosed\.ftl:1:\d+: error: .*^dead\.soy:1:13: warning: .*^1 error, 1 warning, 0 notes\n$/ms,
    );
  });

  test("fails on a warning only with --strict", async () => {
    assert.equal((await proviso("check dead.soy")).status, 0);
    assert.equal((await proviso("check dead.soy --strict")).status, 1);
  });

  test("finds a path that the data lacks", async () => {
    const [{ code, span }, ...rest] = await parsed('check note.soy -d {"Name":1,"owed":1} --json');
    assert.deepEqual([code, span.file, span.line, rest], ["unknown-path", "note.soy", 1, []]);
  });
});

describe("examples and coverage", () => {
  test("examples prints what the API gives", async () => {
    const expected = engine.compile(note, { dialect: "soy" }).examples({ name: "Cy", owed: 0 });
    assert.deepEqual(await parsed("examples note.soy -d paid.json"), JSON.parse(JSON.stringify(expected)));
  });

  test("the files that examples writes cover every branch", async () => {
    for (const file of ["note.soy", "dead.soy", "signup.haplo.json"]) {
      const written = await parsed(`examples ${file} --output of-${file}/ --json`);
      assert.equal(written.length, readdirSync(proviso.path(`of-${file}`)).length);
      assert.match(await printed(proviso(["coverage", file, "--min", "100", "--data", ...written])), /\(100%\)/);
    }
  });

  test("examples writes globals apart from the data", async () => {
    const proviso = cliIn({ "a.pict.txt": "{~TIfAbs:Yes::AppData.n^>^5~}", "Yes.pict.txt": "yes" });
    await printed(proviso("examples a.pict.txt -o out/"));
    const outputs = [];
    for (const name of readdirSync(proviso.path("out/globals"))) {
      outputs.push(await printed(proviso(`render a.pict.txt -d out/${name} --globals out/globals/${name}`)));
    }
    assert.ok(outputs.includes("yes"));
  });

  test("examples and explain keep the digits of a long number", async () => {
    const sample = '{"id":12345678901234567890123,"rate":0.10000000000000000001,"text":"\\"1.50\\\\"}';
    const source = "${text}${rate}<#if id gt 0>a</#if>";
    const found = await printed(proviso(`examples - --dialect freemarker -d ${sample}`, source));
    assert.ok(found.replace(/\s/g, "").includes(sample), found);
    const explanation = await printed(proviso(`explain - --dialect freemarker -d ${sample} --json`, source));
    assert.match(explanation, /"value": 12345678901234567890123,?\n/);
  });

  test("coverage lists what was missed and what is dead, and fails under the minimum", async () => {
    const { status, stdout } = await proviso('coverage dead.soy -d {"n":7} --min 50.1');
    const report = [
      "dead.soy:1:1: not reached: else",
      "dead.soy:1:13: can never run: elseif $n > 9",
      "1 of 2 branches reached (50%), under the minimum of 50.1%",
    ];
    assert.deepEqual([status, stdout], [1, `${report.join("\n")}\n`]);
    const { percent, missed } = JSON.parse(await printed(proviso("coverage note.soy -d ann.json --min 50% --json")));
    assert.deepEqual([percent, missed.map(({ label }) => label)], [50, ["else"]]);
  });

  test("coverage names the data that fails to render", async () => {
    const { status, stderr } = await proviso('coverage broken.ftl -d {"a":{"b":1}} -d ann.json');
    assert.equal(status, 1);
    assert.match(stderr, /the render of ann\.json failed\nbroken\.ftl:2:7: error/);
  });
});

test("a flag may come before the command, and a value may be joined to its flag", async () => {
  assert.equal(await printed(proviso("-dpaid.json --format=text render -- note.soy")), "Hello Cy.Paid.");
  assert.equal((await proviso("--strict check dead.soy")).status, 1);
});

describe("errors", () => {
  test("give file:line:column and the marked line, with status 1", async () => {
    const { status, stdout, stderr } = await proviso("render broken.ftl");
    const [first, ...excerpt] = stderr.split("\n");
    assert.deepEqual([status, stdout, excerpt], [1, "", ["  2 |  日本 ${a.b} last", "    |         ^", ""]]);
    assert.match(first, /^broken\.ftl:2:7: error: "a" is missing.* \[missing-value\]$/);
    assert.match((await proviso("render - --dialect soy", "\n{if}")).stderr, /^<stdin>:2:/);
  });

  test("are JSON on standard output with --json", async () => {
    const { status, stdout, stderr } = await proviso("render broken.ftl --json");
    const { code, phase, span } = JSON.parse(stdout);
    assert.deepEqual([status, stderr, code, phase, span.file], [1, "", "missing-value", "render", "broken.ftl"]);
    assert.equal((await parsed("render absent.soy --json")).code, "usage");
  });

  test("are marked under the right column after joined and full-width characters", async () => {
    const { stderr } = await proviso("render - --dialect freemarker", "👩‍👩‍👧Ａｶ\x07${a}");
    assert.equal(stderr.split("\n")[2], `    | ${" ".repeat(8)}^`);
  });

  test("cannot drive the terminal, or flood it", async () => {
    const source = `${"x".repeat(5000)}\x1b[2J\u202e\${a}\x07${"x".repeat(5000)}`;
    const { stderr } = await proviso("render - --dialect freemarker", source);
    assert.match(stderr, /….*␛\[2J�\$\{a\}␇.*…/);
    assert.ok(stderr.length < 600);
  });

  test("in the command itself have status 2", async () => {
    for (const [args, message] of [
      [[], "no command was given"],
      ["draw note.soy", 'unknown command "draw"'],
      ["render", "render needs a template's file"],
      ["render note.soy ann.json", '"ann.json" is a second'],
      ["render note.soy --colour", "unknown option '--colour'"],
      ["render note.soy --data", "argument missing"],
      ["render note.soy --output --quirks", "'--output' argument is ambiguous"],
      ["render note.soy --quirks=no", "'--quirks' does not take an argument"],
      ["render note.soy -d ann.json -d paid.json", "takes one --data"],
      ["render - --data -", 'only one file can be "-"'],
      ["render absent.soy", "cannot read absent.soy: no such file"],
      ["render note.soy --data .", "cannot read .: it is a folder"],
      ["render ann.json", "does not give the dialect"],
      ["render note.soy --dialect jinja", 'unknown dialect "jinja"'],
      ["check note.soy --locale xx", 'locale "xx"'],
      ["check note.soy --min 100", "--min is only for coverage"],
      ["coverage note.soy -d ann.json --strict", "--strict is only for check"],
      ["coverage note.soy", "coverage needs --data"],
      ["coverage note.soy -d ann.json --min 101", "--min must be a percentage"],
    ]) {
      const { status, stdout, stderr } = await proviso(args);
      assert.deepEqual([status, stdout], [2, ""], stderr);
      assert.ok(stderr.startsWith("proviso: ") && stderr.includes(message), stderr);
    }
  });
});

describe("the manual", () => {
  test("and --help name the same options", async () => {
    const optionsIn = (text) => new Set(text.match(/--[a-z-]{3,}(?<!-)/g));
    const page = optionsIn(readFileSync(`${root}/docs/cli.md`, "utf8"));
    assert.deepEqual(optionsIn(await printed(proviso("--help"))), page);
  });

  test("--version is the package's", async () => {
    const { version } = JSON.parse(readFileSync(`${root}/package.json`));
    assert.equal(await printed(proviso("--version")), `${version}\n`);
  });

  test("has samples that print what it says", async () => {
    const { folder, path } = cliIn({
      "invoice.ftlh": "${total}",
      "invoice.json": '{"total": 5}',
      "package.json": "{}",
    });
    mkdirSync(path("node_modules/.bin"), { recursive: true });
    symlinkSync(cliPath, path("node_modules/.bin/proviso"));
    for (const sample of takeSamples("docs/cli.md", "sh")) await runSample(sample, folder);
    const [code] = /npx proviso render[^`]*/.exec(readFileSync(`${root}/README.md`, "utf8"));
    await runSample({ code, output: "5" }, folder);
  });
});

testEverySampleTaken("docs/cli.md");
