import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { load } from "proviso";
import { cliIn, cliPath } from "./support/cli.js";
import { takeSample, takeSamples, testEverySampleTaken } from "./support/docs.js";
import { runSample } from "./support/project.js";

test("the commands of docs/projects.md print what it says", async () => {
  const { folder, path } = cliIn({ "package.json": "{}" });
  mkdirSync(path("node_modules/.bin"), { recursive: true });
  symlinkSync(cliPath, path("node_modules/.bin/proviso"));
  for (const sample of takeSamples("docs/projects.md", "sh")) await runSample(sample, folder);
});

test("its proviso.json is sound", async () => {
  const project = (await load()).project({
    "proviso.json": takeSample("docs/projects.md", "json").code,
    "pages/a/b.ftlh": '<#include "/foot.ftlh">',
    "pages/draft-c.ftlh": "${",
    "shared/foot.ftlh": "",
    "mail/d.txt": "{t(hi)}",
    "i18n/site.properties": "hi=Hi",
  });
  assert.deepEqual([project.templates, project.check()], [["mail/d.txt", "pages/a/b.ftlh"], []]);
});

testEverySampleTaken("docs/projects.md");
