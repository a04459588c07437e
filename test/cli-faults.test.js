import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { cliIn, cliPath } from "./support/cli.js";
import { run } from "./support/project.js";

test("Ctrl-C during a write leaves the whole file, and no draft", async () => {
  // The signal comes when the draft is written, and not yet in its place.
  const interrupt = `
    const fs = require("node:fs");
    const { renameSync } = fs;
    fs.renameSync = (...paths) => {
      process.kill(process.pid, "SIGINT");
      renameSync(...paths);
    };
    require("node:module").syncBuiltinESMExports();`;
  const { folder, path } = cliIn({ "a.ftl": "new", "out.txt": "old", "interrupt.cjs": interrupt });
  const args = ["--require", "./interrupt.cjs", cliPath, "render", "a.ftl", "--output", "out.txt"];
  await assert.rejects(run(process.execPath, args, { cwd: folder }), { signal: "SIGINT" });
  assert.deepEqual(readdirSync(folder).sort(), ["a.ftl", "interrupt.cjs", "out.txt"]);
  assert.equal(readFileSync(path("out.txt"), "utf8"), "new");
});

test("a flag that has no effect is named, and the command still works", async () => {
  const proviso = cliIn({ "a.ftl": "a", "b.ftl": "b", "c.haplo.json": "true" });
  const warnings = {
    "render a.ftl --locale de --locale fr": /--locale is given more than once/,
    "render a.ftl --partial p=a.ftl --partial p=b.ftl": /the partial "p" is given more than once/,
    "render a.ftl --dialect carbone --partial b.ftl": /--partial has no effect/,
    "render c.haplo.json --time-zone UTC": /--time-zone has no effect/,
    'render c.haplo.json --limits {"steps":1}': /--limits has no effect/,
  };
  for (const [command, warning] of Object.entries(warnings)) {
    const { status, stderr } = await proviso(command);
    assert.equal(status, 0);
    assert.match(stderr, warning);
  }
});
