import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { pages, samplesOf, standsAlone } from "./support/docs.js";
import { shell } from "./support/project.js";
import { root } from "./support/server.js";

const run = promisify(execFile);
const runners = { js: ["sample.mjs", process.execPath], go: ["main.go", "go", "run"] };

for (const page of pages) {
  for (const { language, code, output, line } of samplesOf(page).filter(standsAlone)) {
    if (output === undefined) {
      test(`make knows the targets at ${page}:${line}`, () => shell(code.replaceAll(/^make /gm, "make -n "), root));
      continue;
    }
    test(`the sample at ${page}:${line} prints what it says`, async () => {
      const [name, command, ...args] = runners[language];
      const file = join(root, ".cache/samples", `${page}-${line}`, name);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, code);
      const { stdout } = await run(command, [...args, file], { cwd: root });
      assert.equal(stdout.trimEnd(), output.trimEnd());
    });
  }
}

test("every sample is run, here or by a file that answers for all of its page", () => {
  const tests = readdirSync(join(root, "test"), { recursive: true }).filter((name) => name.endsWith(".test.js"));
  const sources = tests.map((name) => readFileSync(join(root, "test", name), "utf8")).join("");
  for (const page of pages) {
    const left = samplesOf(page).filter((sample) => sample.language && !standsAlone(sample));
    const answered = sources.includes(`\ntestEverySampleTaken("${page}");`);
    assert.ok(left.length === 0 || answered, `no test runs ${page}:${left[0]?.line}`);
  }
});

test("every link leads somewhere, and the README lists every page", () => {
  for (const page of pages) {
    const prose = readFileSync(join(root, page), "utf8").replace(/```.*?```|`[^`]*`/gs, "");
    for (const [, target] of prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
      assert.ok(existsSync(join(root, dirname(page), target)), `${page} links to ${target}`);
    }
  }
  const readme = readFileSync(join(root, "README.md"), "utf8");
  for (const name of readdirSync(join(root, "docs"))) assert.ok(readme.includes(`(docs/${name})`), name);
});
