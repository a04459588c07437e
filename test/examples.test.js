import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { describe, test } from "node:test";
import { load } from "proviso";
import { checkAll, conditionCases, formCases, groupOf, optionsOf, templateCases } from "./support/cases.js";
import { examined } from "./support/examples.js";
import { root } from "./support/server.js";

const engine = await load();
const soy = { dialect: "soy" };
const rendering = templateCases.filter((c) => !c.error);
const realistic = rendering.filter((c) => groupOf(c) === "realistic");
const labelsOf = (subject, ids) => ids.map((id) => subject.branches[id].label);

// The Go tests try every template.
describe("the examples of the cases reach nine tenths of the live branches, with no false claim", () => {
  const kinds = {
    templates: [
      [...realistic, ...rendering.filter((_, n) => n % 8 === 0)],
      (c) => engine.compile(c.template, optionsOf(c)),
    ],
    conditions: [conditionCases, (c) => engine.condition(c.condition)],
    forms: [formCases, (c) => engine.form(c.form)],
  };
  for (const [kind, [cases, compile]] of Object.entries(kinds)) {
    test(kind, () => {
      let [reached, unknown] = [0, 0];
      const valid = cases.filter((c) => !c.error);
      checkAll(valid, (c) => {
        const subject = compile(c);
        const found = examined(subject, undefined, c.externalData && { externalData: c.externalData });
        reached += found.reached;
        unknown += found.unknown.length;
        subject.dispose();
      });
      assert.ok(reached > 9 * unknown, `${reached} are reached, and ${unknown} unknown`);
    });
  }
});

test("the result is the same on every run, and natively", () => {
  const asked = realistic.flatMap((c) => [c, { ...c, data: null }]);
  const lines = asked.map((c) => {
    const { globals = {}, ...options } = optionsOf(c);
    const [data, shared] = [c.data, globals].map((value) => JSON.stringify(value));
    return JSON.stringify({ template: c.template, options, data, globals: shared, examples: true });
  });
  const options = { cwd: root, input: lines.join("\n"), encoding: "utf8", maxBuffer: 1 << 30 };
  const native = execFileSync("go", ["run", "./test/support/native"], options).trimEnd().split("\n");
  checkAll(asked, (c) => {
    const expected = JSON.parse(native.shift()).output;
    const template = engine.compile(c.template, { globals: {}, ...optionsOf(c) });
    const found = template.examples(c.data);
    assert.deepEqual(template.examples(c.data), found);
    assert.deepEqual(
      found.examples.map(({ name, data, branches }) => [name, data, branches]),
      expected.Examples.map(({ Name, Data, Branches }) => [Name, JSON.parse(Data), Branches ?? []]),
    );
    assert.deepEqual([found.unreachable, found.unknown], [expected.Unreachable ?? [], expected.Unknown ?? []]);
  });
});

test("the sample comes first, keeps what the template does not read, and is left as it was", () => {
  const template = engine.compile("{for $x in $items}{$x}{ifempty}none{/for}", soy);
  const sample = { items: ["tea"], unread: { deep: [1, null] } };
  const before = structuredClone(sample);
  const data = examined(template, sample).examples.map((example) => example.data);
  assert.deepEqual(data, [before, { ...before, items: [] }]);
  assert.deepEqual(sample, before);
});

test("globals and external data are varied too", () => {
  const { examples } = examined(engine.compile("{if $ij.beta}new{/if}", { ...soy, globals: { beta: false } }), {});
  assert.deepEqual(examples[1].globals, { beta: true });
  const condition = engine.condition({ externalData: "role", operation: "=", value: "admin" });
  assert.deepEqual(examined(condition, {}).examples[1].externalData, { role: "admin" });
});

test("a branch that always fails is unknown, and so is one that only the clock decides", () => {
  const failing = engine.compile('<#if broken><#stop "no"></#if>', { dialect: "freemarker" });
  assert.deepEqual(labelsOf(failing, examined(failing).unknown), ["if broken"]);
  const timed = engine.compile("<#if .now?long gt 0>a</#if>", { dialect: "freemarker" });
  assert.equal(examined(timed).unknown.length, 2);
});

test("nothing is proved from a host function, and check never calls one", () => {
  let calls = 0;
  const source = "{if next() > 5}a{elseif next() > 9}b{/if}";
  const options = { ...soy, functions: { next: () => ++calls } };
  assert.deepEqual(engine.check(source, options), []);
  assert.equal(calls, 0);
  assert.deepEqual(engine.compile(source, options).examples().unreachable, []);
});

test("check points at a field that can never be shown", () => {
  const when = (value) => ({ externalData: "role", operation: "=", value });
  const field = { type: "text", path: "why", inForm: when("guest") };
  const spec = JSON.stringify({ elements: [{ type: "section", inForm: when("staff"), elements: [field] }] });
  const found = engine
    .check(spec, { dialect: "haplo" })
    .map(({ severity, code, pointer }) => [severity, code, pointer]);
  assert.deepEqual(found, [["warning", "unreachable", "/elements/0/elements/0/inForm"]]);
});
