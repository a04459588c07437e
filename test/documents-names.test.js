import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import JSZip from "jszip";
import { cliIn, printed } from "./support/cli.js";
import { root } from "./support/server.js";

/** A sample, saved as a template. */
async function templateOf(name, type, templateType) {
  const zip = await JSZip.loadAsync(readFileSync(join(root, "testdata/documents", name)));
  for (const file of zip.file(/^(mimetype|META-INF\/manifest\.xml|\[Content_Types]\.xml)$/)) {
    zip.file(file.name, (await file.async("string")).replace(type, templateType));
  }
  return zip.generateAsync({ type: "nodebuffer" });
}

const odtType = "application/vnd.oasis.opendocument.text";
const proviso = cliIn({
  "a.dotx": await templateOf("drops.docx", "document.main+xml", "template.main+xml"),
  "a.ott": await templateOf("drops.odt", odtType, `${odtType}-template`),
});

async function rendered(template, output, part) {
  await printed(proviso(`render ${template} -o ${output}`));
  return (await JSZip.loadAsync(readFileSync(proviso.path(output)))).file(part).async("string");
}

test("the output's name says whether it is a document or a template", async () => {
  assert.match(await rendered("a.dotx", "out.docx", "[Content_Types].xml"), /wordprocessingml\.document\.main\+xml/);
  assert.match(await rendered("a.dotx", "out.tmp", "[Content_Types].xml"), /wordprocessingml\.template\.main\+xml/);
  assert.equal(await rendered("a.ott", "out.odt", "mimetype"), odtType);
});

test("a name that asks for another format is refused, with no file", async () => {
  for (const extension of ["pdf", "odt"]) {
    const { status, stderr } = await proviso(`render a.dotx -o other.${extension}`);
    assert.equal(status, 2);
    assert.ok(stderr.includes(`soffice --headless --convert-to ${extension} out.docx`), stderr);
    assert.equal(existsSync(proviso.path(`other.${extension}`)), false);
  }
});
