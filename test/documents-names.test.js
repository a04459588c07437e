import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import JSZip from "jszip";
import { load } from "proviso";
import { cliIn, printed } from "./support/cli.js";
import { root } from "./support/server.js";
import { startWorker } from "./support/worker.js";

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
  "page.ftlh": "<p>${1}",
  "raw.ftl": "%PDF-1.${4}",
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

test("text is refused under the name of a format that it is not in", async () => {
  for (const name of ["text.pdf", "text.DOCX", "text.xlsx"]) {
    const { status, stderr } = await proviso(`render page.ftlh -o ${name}`);
    assert.deepEqual([status, existsSync(proviso.path(name))], [2, false]);
    assert.match(stderr, /ends in \.\w+, but this template makes text/);
  }
  for (const [template, name, text] of [
    ["raw.ftl", "raw.pdf", "%PDF-1.4"],
    ["page.ftlh", "page.doc", "<p>1"],
  ]) {
    await printed(proviso(`render ${template} -o ${name}`));
    assert.equal(readFileSync(proviso.path(name), "utf8"), text);
  }
});

test("the Worker sends a template file with its own media type", async (t) => {
  const templates = Object.fromEntries(["a.dotx", "a.ott"].map((name) => [name, readFileSync(proviso.path(name))]));
  const worker = await startWorker({ templates });
  t.after(() => worker.close());
  const [dotx, ott] = [await worker.post("/v1/templates/a.dotx", {}), await worker.post("/v1/templates/a.ott", {})];
  assert.deepEqual(
    [dotx, ott].map(({ headers }) => headers.get("content-type")),
    ["application/vnd.openxmlformats-officedocument.wordprocessingml.template", `${odtType}-template`],
  );
  assert.equal(await (await JSZip.loadAsync(ott.bytes)).file("mimetype").async("string"), `${odtType}-template`);
});

test("bytes in a picture's alternative text are refused, as a URL is", async () => {
  const zip = await JSZip.loadAsync(readFileSync(proviso.path("a.ott")));
  const frame = "<text:p><draw:frame><draw:image/><svg:title>{d.logo}</svg:title></draw:frame></text:p>";
  const content = await zip.file("content.xml").async("string");
  zip.file("content.xml", content.replace("</office:text>", `${frame}$&`));
  const [engine, file] = [await load(), await zip.generateAsync({ type: "uint8array" })];
  const png = Buffer.from("\x89PNG\r\n\x1a\n".padEnd(2000), "latin1");
  // Go gives bytes in base64.
  for (const logo of [png, new Uint8Array(png), new Uint8Array(png).buffer, png.toString("base64"), "https://a.test"]) {
    assert.throws(() => engine.renderDocument(file, { logo }), { code: "unsupported", message: /replacing a picture/ });
  }
  assert.match(
    engine
      .readDocument(engine.renderDocument(file, { logo: "Our logo" }))
      .parts.map(({ text }) => text)
      .join(),
    /Our logo/,
  );
});
