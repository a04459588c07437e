import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { load } from "proviso";
import { load as loadForms } from "proviso/forms";
import { checkAll, conditionCases, optionsOf, templateCases } from "./support/cases.js";

const engine = await load();

function expectResult(c, run) {
  if (!c.error) return assert.equal(run(), c.expect);
  assert.throws(run, ({ name, phase, code, span }) => {
    assert.deepEqual({ name, phase }, { name: "ProvisoError", phase: c.error });
    if (c.code) assert.equal(code, c.code);
    if (c.span) assert.deepEqual([span.file, span.start, span.end], [c.span.file, c.span.start, c.span.end]);
    return true;
  });
}

for (const dialect of ["carbone", "soy", "pict", "freemarker"]) {
  const cases = templateCases.filter((c) => c.dialect === dialect);

  describe(`${cases.length} ${dialect} cases`, () => {
    test("render", () => {
      checkAll(cases, (c) => expectResult(c, () => engine.render(c.template, c.data, optionsOf(c))));
    });

    test("explain gives the same output, with origins and branches that exist", () => {
      checkAll(cases, (c) =>
        expectResult(c, () => {
          const template = engine.compile(c.template, optionsOf(c));
          const { output, steps, origins } = template.explain(c.data);
          for (const step of steps) assert.equal(template.branches[step.branch].id, step.branch);
          for (const origin of origins) assert.ok(origin.start < origin.end && origin.end <= output.length);
          return output;
        }),
      );
    });

    test("check reports each compile error, with a span", () => {
      checkAll(cases, (c) => {
        const found = engine.check(c.template, { ...optionsOf(c), data: c.data });
        const errors = found.filter(({ severity }) => severity === "error");
        assert.equal(errors.length > 0, c.error === "compile");
        for (const { span } of found) {
          const source = span.file ? c.options.partials[span.file] : c.template;
          assert.ok(span.start <= span.end && span.end <= source.length && span.line >= 1 && span.column >= 1);
        }
      });
    });
  });
}

for (const [build, loaded] of Object.entries({ full: engine, small: await loadForms() })) {
  test(`${conditionCases.length} conditions in the ${build} build`, () => {
    checkAll(conditionCases, (c) => {
      const options = { externalData: c.externalData };
      const text = JSON.stringify(c.condition);
      // A condition that is a string is taken for JSON text, and so fails in another way.
      const asGiven = typeof c.condition === "string" ? { error: c.error } : c;
      expectResult(asGiven, () => loaded.condition(c.condition).test(c.data, options));
      expectResult(c, () => loaded.condition(text).explain(c.data, options).result);
    });
  });
}
