// Seeded changes to the recorded cases. PROVISO_SEED and PROVISO_ROUNDS try others, and more.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { load } from "proviso";
import { checkAll, optionsOf, templateCases } from "./support/cases.js";
import { root } from "./support/server.js";

const engine = await load();

let state = Number(process.env.PROVISO_SEED ?? 1);
function below(bound) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * bound);
}
const pick = (list) => list[below(list.length)];

const MARKUP = "<proviso-mark>";
const values = [null, true, false, 0, -1, 2.5, 1e21, "", " ", "0", "9", "é😀", "2024-03-10T07:30:00Z", MARKUP];
values.push([], [MARKUP, 1], [[1], { a: 1 }], {}, { length: 2, 0: "a", name: MARKUP });

function changeData(value) {
  if (below(8) === 0) return pick(values);
  if (Array.isArray(value)) return value.map(changeData);
  if (typeof value === "string" && below(4) === 0) return value + MARKUP;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) => (below(12) ? [[key, changeData(item)]] : [])),
  );
}

function changeTemplate(template, other) {
  const [own, spare] = [[...template], [...other]];
  const from = below(spare.length);
  own.splice(below(own.length), below(6), ...pick([[], ["😀"], ["\r\n"], spare.slice(from, from + below(30))]));
  return own.join("");
}

const timeless = templateCases.filter((c) => !c.fixture && !/\bnow\b/.test(JSON.stringify([c.template, c.options])));
const byDialect = Object.fromEntries(timeless.map(({ dialect }) => [dialect, []]));
for (const c of timeless) byDialect[c.dialect].push(c);

const changed = Array.from({ length: Number(process.env.PROVISO_ROUNDS ?? 4000) }, (_, round) => {
  const c = pick(timeless);
  const { globals = {}, ...options } = { ...optionsOf(c), format: pick(["text", "html", "xml"]) };
  const template = round % 2 ? c.template : changeTemplate(c.template, pick(byDialect[c.dialect]).template);
  const [data, shared] = [c.data ?? {}, globals].map((value) => changeData(value) ?? {});
  return { id: JSON.stringify({ template, data, options }), template, data, globals: shared, options };
});

function outcomeOf({ template, globals, options }, use) {
  try {
    return { output: use(engine.compile(template, { ...options, globals })) };
  } catch ({ phase, code, span, message }) {
    assert.notEqual(code, "internal", message);
    return { phase, code, line: span?.line ?? 0, column: span?.column ?? 0 };
  }
}

for (const c of changed) c.outcome = outcomeOf(c, (template) => template.render(c.data));

test("native and wasm agree", () => {
  const lines = changed.map(({ template, options, data, globals }) =>
    JSON.stringify({ template, options, data: JSON.stringify(data), globals: JSON.stringify(globals) }),
  );
  const options = { cwd: root, input: lines.join("\n"), encoding: "utf8", maxBuffer: 1 << 30 };
  const native = execFileSync("go", ["run", "./test/support/native"], options).trimEnd().split("\n");
  checkAll(changed, (c) => assert.deepEqual(c.outcome, JSON.parse(native.shift())));
  assert.ok(changed.filter((c) => c.outcome.output).length > changed.length / 3, "too few of them render");
});

test("explain agrees with render, and every span lies inside its source", () => {
  checkAll(changed, (c) => {
    const spans = [];
    const collect = (found) =>
      JSON.stringify(found, (key, item) =>
        key === "span" || key === "body" ? spans.push(item) : key === "value" ? 0 : item,
      );
    const explained = outcomeOf(c, (template) => {
      const explanation = template.explain(c.data);
      collect([explanation, template.branches]);
      return explanation.output;
    });
    assert.deepEqual(explained, c.outcome);

    const found = engine.check(c.template, { ...c.options, data: c.data });
    assert.equal(
      found.some(({ severity }) => severity === "error"),
      c.outcome.phase === "compile",
    );
    collect(found);
    for (const { file, start, end, line, column } of spans) {
      const source = file ? c.options.partials[file] : c.template;
      const before = source.slice(0, start).replace(/^\ufeff/, "");
      const lines = (source[start] === "\n" ? before.replace(/\r$/, " ") : before).split(/\r\n|\r|\n/);
      assert.ok(start <= end && end <= source.length, `${start}-${end}`);
      assert.deepEqual([line, column], [lines.length, lines.at(-1).length + 1]);
    }
  });
});

test("printed data never becomes markup", () => {
  const lifted =
    /no_?esc|noautoesc|noescape|auto_?esc|output_?format|markup_?string|TFA|TemplateFromAddress|kind=\\"text/i;
  const isGuarded = ({ format, escaping }) => format !== "text" && escaping !== "original";
  const escaping = changed.filter((c) => isGuarded(c.options) && !lifted.test(c.id) && c.outcome.output);
  checkAll(escaping, (c) => assert.ok(!c.outcome.output.includes(MARKUP), c.outcome.output));
});
