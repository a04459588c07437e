import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import JSZip from "jszip";
import { load, trusted } from "proviso";
import { root } from "./support/server.js";
import { loadWatched } from "./support/watch.js";

const engine = await load();
const sample = (name) => readFileSync(join(root, "testdata/documents", name));
const gallery = (name) => readFileSync(join(root, "playground/gallery/documents", name));

async function partOf(file, name) {
  const zip = await JSZip.loadAsync(file, { checkCRC32: true });
  return zip.file(name).async("string");
}

/** The lines of text in some parts, read without the engine. A text box counts once, and a note not at all. */
async function linesOf(file, ...names) {
  const parts = await Promise.all(names.map((name) => partOf(file, name)));
  return parts
    .join("")
    .replace(/<(mc:Fallback|text:note|svg:desc|svg:title|wp:positionV|wp:positionH)\b.*?<\/\1>/gs, "")
    .replace(/<text:s(?: text:c="(\d+)")?\/>/g, (_, count = 1) => " ".repeat(count))
    .replace(/<\/(w:p|text:p|text:h)>|<(w:br|text:line-break)\/>/g, "\n")
    .replace(/<[^>]*>/g, "")
    .replace(/&(lt|gt|amp|apos);/g, (_, name) => ({ lt: "<", gt: ">", amp: "&", apos: "'" })[name])
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

function docx(...paragraphs) {
  const body = paragraphs.map((text) => `<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`).join("");
  const zip = new JSZip().file("word/document.xml", `<w:document xmlns:w="w"><w:body>${body}</w:body></w:document>`);
  return zip.generateAsync({ type: "uint8array", compression: "DEFLATE" });
}

const textOf = (file) => engine.readDocument(file).parts[0].text;

const formats = {
  docx: { body: "word/document.xml", margins: ["word/header1.xml", "word/footer1.xml"], notes: "word/footnotes.xml" },
  odt: { body: "content.xml", margins: ["styles.xml"], notes: "content.xml" },
};

for (const [type, { body, margins, notes }] of Object.entries(formats)) {
  describe(`${type} files that LibreOffice saved`, () => {
    test("tags work in every place", async () => {
      const result = engine.renderDocument(sample(`places.${type}`), JSON.parse(sample("places.json")));
      assert.equal(
        (await linesOf(result, body, ...margins)).join("|"),
        "Order 41|Dear Fir & <Pine>,|[  a  b ]|1 High Street|Oldtown|It's on hold|Boxed for Fir & <Pine>|Our site|" +
          "Picture|Item|Price|Saw|12.50|Plane|40.00|Rasp|7.00|Names: Saw; Plane; Rasp; and no more.|" +
          "Hand tools|Chisel|Mallet|Power tools|Before|after|The last word|Header of 41|Footer of 41",
      );
      assert.deepEqual((await partOf(result, body)).match(/Picture of \w+/g).at(-1), "Picture of Rasp");
      assert.deepEqual((await partOf(result, notes)).match(/since \d+|include tax|last note/g), [
        "since 2019",
        ...Array(3).fill("include tax"),
        "last note",
      ]);
    });

    test("every kind of element is dropped, or kept", async () => {
      const [cut, whole] = [true, false].map((cut) => engine.renderDocument(sample(`drops.${type}`), { cut }));
      assert.equal(
        (await linesOf(cut, body, ...margins)).join("|"),
        "Start|First item|Lists|Wide|A|C|a1|c1|a3|Tall cells|Tall|t1|t3|u2|u3|Short|v1|Tables|Rows|Pictures|Shapes|Charts|End|Footer",
      );
      assert.equal(
        (await linesOf(whole, body, ...margins)).join("|"),
        "Start|Paragraph|One of two|Two of two|Heading|First item|Second item|Lists|Only item|Wide|A|B|C|a1|b1|c1|a2|b2|c2|" +
          "a3|b3|c3|Tall cells|Tall|t1|t2|t3|Taller|u1|u2|u3|Short|v1|Tables|Whole table|Its second row|Rows|Only row|" +
          "Pictures|Shapes In the shape|Charts|End|Header|Footer",
      );
      const drawings = async (file) => [
        ...new Set((await partOf(file, body)).match(/(?<=name=")(Red|Blue|Plate|Sales)/g)),
      ];
      assert.deepEqual(await drawings(cut), ["Blue"]);
      assert.deepEqual(await drawings(whole), ["Red", "Plate", "Sales"]);
      assert.doesNotMatch(await partOf(cut, notes), /Note of the paragraph/);
    });
  });
}

test("the gallery's documents have no faults, and every branch can be reached", () => {
  for (const [name, words] of [
    ["invoice.docx", "Total\t$2,406.60"],
    ["contract.odt", "runs for 12 months."],
  ]) {
    const [file, data] = [gallery(name), JSON.parse(gallery(name.replace(/\w+$/, "json")))];
    assert.deepEqual(
      engine.checkDocument(file, { data }).filter(({ severity }) => severity !== "info"),
      [],
    );
    assert.ok(textOf(engine.renderDocument(file, data)).includes(words));
    const { unreachable, unknown } = engine.documentExamples(file, data);
    assert.deepEqual([...unreachable, ...unknown], []);
  }
});

test("the usual options work, and trusted markup stays text", async () => {
  const file = await docx("{c.shop} {d.n:formatN(1)} {d.n:twice} {$day} {d.html}");
  const data = { n: 1234.5, at: "2026-03-09T23:30:00Z", html: trusted("<b>") };
  const result = engine.renderDocument(file.buffer, data, {
    dialect: "carbone",
    format: "html",
    globals: { shop: "Blatt" },
    locale: "de-DE",
    timeZone: "Europe/Berlin",
    functions: { twice: (n) => 2 * n },
    partials: { aliases: "{#day = d.at:formatD(D)}" },
  });
  assert.equal(textOf(result), "Blatt 1.234,5 2469 10 <b>\n");
  assert.throws(() => engine.renderDocument(file, {}, { dialect: "soy" }), { code: "bad-option" });
  assert.throws(() => engine.renderDocument("letter.docx", {}), { code: "bad-option", message: /not String/ });
});

test("a failure while rendering names the part and quotes the tag", async () => {
  const file = await docx("😀", "Total: {d.n:fail} euros");
  const fail = () => assert.fail("no rate");
  assert.throws(() => engine.renderDocument(file, {}, { functions: { fail } }), {
    phase: "render",
    code: "host-function",
    message: /no rate \(in the body, at "😀 Total: \{d\.n:fail\} euros"\)$/,
    span: { file: "word/document.xml", start: 11, end: 19, line: 2, column: 9 },
  });
});

test("check and explain point into the plain text", async () => {
  const file = await docx("Dear {d.nmae},", "Overdue{d.days:ifGT(30):keep(p)}");
  const data = { name: "Ada", days: 12 };
  const { document, type, parts, tags, paths, branches, steps, counts } = engine.explainDocument(file, data);
  const at = ({ file, start, end }) => parts.find(({ name }) => name === file).text.slice(start, end);
  assert.deepEqual(document, engine.renderDocument(file, data));
  assert.deepEqual(engine.readDocument(file), { type, parts, tags });
  assert.deepEqual([type, paths.toSorted(), counts], ["docx", ["days", "nmae"], [0, 1]]);
  assert.deepEqual(
    tags.map(({ span }) => at(span)),
    ["{d.nmae}", "{d.days:ifGT(30):keep(p)}"],
  );
  assert.equal(at(branches[0].body).trim(), "Overdue{d.days:ifGT(30):keep(p)}");
  assert.deepEqual([at(steps[0].operands[0].span), steps[0].operands[0].value], ["d.days", 12]);
  const [typo] = engine.checkDocument(file, { data });
  assert.deepEqual([typo.code, at(typo.span), typo.fix.text], ["unknown-path", "nmae", "name"]);
});

test("a bad file is refused, and the engine works afterwards", () => {
  const file = sample("invoice.docx");
  const half = file.subarray(0, file.length / 2);
  assert.throws(() => engine.renderDocument(half, {}), { phase: "compile", code: "document-truncated" });
  assert.equal(engine.checkDocument(half)[0].code, "document-truncated");
  const items = Array(100).fill({});
  for (const [limit, code] of [
    ["documentSize", "limit-document-size"],
    ["sourceSize", "limit-source-size"],
    ["outputSize", "limit-output-size"],
    ["steps", "limit-steps"],
  ]) {
    assert.throws(() => engine.renderDocument(file, { items }, { limits: { [limit]: 1000 } }), { code });
  }
  assert.match(textOf(engine.renderDocument(file, { number: 7 })), /^Invoice 7\n/);
});

test("10,000 rows fit in the default limits, and in bounded memory", async () => {
  const { engine, memory } = await loadWatched();
  const items = Array.from({ length: 10_000 }, (_, i) => ({ name: `Item ${i}`, quantity: 2, price: i, amount: 2 * i }));
  const result = engine.renderDocument(gallery("invoice.docx"), { items, showDiscounts: true });
  assert.ok(memory.buffer.byteLength < 256 << 20);
  assert.equal((await partOf(result, "word/document.xml")).match(/>Item \d+</g).length, items.length);
});
