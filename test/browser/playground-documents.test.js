// Word and LibreOffice documents.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import JSZip from "jszip";
import { load } from "proviso";
import { hasTexts, matches, otherHost, usePlayground } from "../support/playground.js";
import { root } from "../support/server.js";

const open = usePlayground();
const engine = await load();
const sample = (name) => readFileSync(join(root, "playground/gallery/documents", name));
const previewOf = (p) => p.page.getByTitle("Preview").contentFrame().locator("body");

/** The invoice, with some of its parts rewritten or added. */
async function invoiceWith(changes) {
  const zip = await JSZip.loadAsync(sample("invoice.docx"));
  for (const [name, change] of Object.entries(changes)) zip.file(name, change(await zip.file(name)?.async("string")));
  return zip.generateAsync({ type: "nodebuffer" });
}

const saying = (text) => ({
  "word/document.xml": (xml) => xml.replace("<w:body>", `$&<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`),
});

test("a dropped DOCX shows its tags and reasons, and is previewed and downloaded", async (t) => {
  const asked = [];
  const p = await open(t, { prepare: (page) => page.on("request", (request) => asked.push(request.url())) });
  const hasLibrary = () => asked.some((url) => url.endsWith("to-html.js"));
  assert.equal(hasLibrary(), false);
  await p.drop("#template-editor", { "order.json": sample("invoice.json"), "order.docx": sample("invoice.docx") });
  await matches(previewOf(p), /Invoice 2026-0412.*Larkfield Makers & Menders.*Oak workbench/s);
  assert.equal(hasLibrary(), true);

  const data = JSON.parse(sample("invoice.json"));
  const filled = Buffer.from(engine.renderDocument(sample("invoice.docx"), data));
  assert.deepEqual(await p.download(), { name: "order-filled.docx", bytes: filled });

  const { tags } = engine.readDocument(sample("invoice.docx"));
  await p.button(`${tags.length} tags`).click();
  const texts = tags.map(({ text }) => text);
  await hasTexts(p.page.locator("#tag-list code"), texts);
  await p.page
    .locator("#tag-list")
    .getByRole("button", { name: /^Header/ })
    .first()
    .click();
  assert.equal(await p.selection(), tags.find(({ span }) => span.file.includes("header")).text);

  await p.page.locator("#why li", { hasText: 'vatNumber ("") is empty' }).getByRole("button").click();
  assert.match(await p.selection(), /vatNumber:ifEM/);
  await p.editor("Document text").locator(".cm-proviso-skipped", { hasText: "VAT number" }).waitFor();
  await p.paste("Data", JSON.stringify({ ...data, customer: { name: "<b>Ada</b>", vatNumber: "GB 123" } }));
  await matches(previewOf(p), /<b>Ada<\/b>.*VAT number GB 123/s);
});

test("an ODT is picked by keyboard and previewed, and a file that is refused leaves it open", async (t) => {
  const p = await open(t);
  await p.choose("Carbone document");
  await p.paste("Data", sample("contract.json").toString());
  await p.openFile("Choose a document", "deal.odt", sample("contract.odt"));
  await matches(previewOf(p), /Heronsgate Digital.*1\. Services.*Monthly security updates.*New checkout/s);
  assert.equal(
    await previewOf(p)
      .locator("img")
      .evaluate((img) => img.naturalWidth > 0),
    true,
  );

  await p.openFile("Open file", "cut.docx", sample("invoice.docx").subarray(0, 5000));
  await matches(p.page.locator("#trouble"), /cut\.docx cannot be opened.*cut/);
  assert.equal((await p.download()).name, "deal-filled.odt");

  await p.openFile("Open file", "form.dotx", await invoiceWith(saying("A form")));
  await matches(previewOf(p), /A form/);
  assert.equal((await p.download()).name, "form-filled.dotx");
});

test("a template file is downloaded with its own extension and media type", async (t) => {
  const p = await open(t);
  await p.page.evaluate(() => {
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => {
      window.lastType = blob.type;
      return create(blob);
    };
  });
  const ott = "application/vnd.oasis.opendocument.text-template";
  const zip = (await JSZip.loadAsync(sample("contract.odt"))).file("mimetype", ott, { compression: "STORE" });
  for (const [name, bytes, words, type] of [
    ["a.ott", await zip.generateAsync({ type: "nodebuffer" }), /Services/, ott],
    [
      "a.dotx",
      await invoiceWith(saying("A form")),
      /A form/,
      "application/vnd.openxmlformats-officedocument.wordprocessingml.template",
    ],
  ]) {
    await p.openFile("Open file", name, bytes);
    await matches(previewOf(p), words);
    assert.equal((await p.download()).name, name.replace(".", "-filled."));
    assert.equal(await p.page.evaluate(() => window.lastType), type);
  }
});

test("a document has scenarios, and data can be made up for it", async (t) => {
  const p = await open(t);
  await p.openExample("Invoice");
  await p.tab("Scenarios");
  const unpaid = p.page.locator(".scenarios > li", { hasText: /status/ }).first();
  await matches(unpaid.getByTitle("Scenario").contentFrame().locator("body"), /Please pay within/);
  await unpaid.getByRole("button", { name: "Load" }).click();
  await matches(p.output, /Please pay within 30 days/);

  await p.button("Make up data").click();
  await matches(previewOf(p), /Billed toSample/);
});

test("a document's mistakes are listed with their place, and saving it again keeps the data", async (t) => {
  const p = await open(t);
  await p.paste("Data", '{"who": "Ada"}');
  await p.openFile("Open file", "a.docx", await invoiceWith(saying("Dear {d.who:uperCase}")));
  await matches(p.error, /uperCase.*Body, line 1/s);
  await p.tab("Problems");
  await p.page.locator("#problems li", { hasText: "upperCase" }).getByRole("button").click();
  assert.equal(await p.selection(), "uperCase");
  await hasTexts(p.editor("Document text").locator(".cm-lintRange-error"), ["uperCase"]);
  await p.page.keyboard.press("Home");
  await p.page.keyboard.press("F8");
  await p.page.locator(".cm-tooltip-lint").waitFor();
  assert.equal(await p.page.locator(".cm-diagnosticAction").count(), 0);
  assert.equal(await p.button("Download").isDisabled(), true);

  await p.openFile("Open file", "a.docx", await invoiceWith(saying("Dear {d.who:upperCase}")));
  await matches(p.output, /^Dear ADA/);
});

test("a document's preview asks nothing of another host", async (t) => {
  const other = await otherHost(t);
  const linked = (xml) => xml.replace(/Target="media[^"]*"/g, `Target="${other.url}" TargetMode="External"`);
  const file = await invoiceWith({
    "word/_rels/header1.xml.rels": linked,
    "word/styles.xml": (xml) => xml.replaceAll('w:ascii="', `$&a; background: url(${other.url}); b: `),
  });
  const p = await open(t);
  await p.drop("#template-editor", { "a.docx": file, "a.json": sample("invoice.json") });
  await matches(previewOf(p), /Oak workbench/);
  assert.equal(await p.page.getByTitle("Preview").getAttribute("sandbox"), "");
  assert.equal(other.connections, 0);
});

test("links and saved work hold a document, or say that they do not", async (t) => {
  const p = await open(t);
  await p.openExample("Invoice");
  const whole = await p.shareLink();
  await p.button("Share").click();
  await p.page.getByLabel("Include the document").uncheck();
  const bare = await p.page.getByLabel("Link", { exact: true }).inputValue();
  await p.page.reload();
  await matches(p.output, /£2,406\.60/);

  const large = await invoiceWith({ ...saying("Large"), "word/media/photo.png": () => randomBytes(2_200_000) });
  await p.openFile("Open file", "large.docx", large);
  await matches(p.page.locator("#trouble"), /cannot keep “large\.docx”/);
  await matches(p.output, /^Large/);
  await p.button("Share").click();
  assert.equal(await p.page.getByLabel("too large for a link").isChecked(), false);
  await p.page.reload();
  await p.page.getByText("“large.docx” was not kept").waitFor();

  await p.page.goto(whole);
  await matches(p.output, /£2,406\.60/);
  await p.page.goto(bare);
  await p.page.getByText("“invoice.docx” was not kept").waitFor();
  await p.openFile("Choose a document", "invoice.docx", sample("invoice.docx"));
  await matches(p.output, /£2,406\.60/);
});
