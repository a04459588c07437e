import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { load } from "proviso";
import { load as loadForms } from "proviso/forms";
import { checkAll, formCases } from "./support/cases.js";

const is = (path, value) => ({ path, operation: "===", value });
const pets = {
  elements: [
    { type: "boolean", path: "hasPet", required: true },
    { type: "choice", path: "kind", choices: ["cat", "other"], inForm: is("hasPet", true), required: true },
    { type: "text", path: "species", inForm: is("kind", "other"), required: true },
  ],
};

for (const [build, engine] of Object.entries({ full: await load(), small: await loadForms() })) {
  describe(`forms in the ${build} build`, () => {
    test(`${formCases.length} cases`, () => {
      checkAll(formCases, (c) => {
        if (c.error) return assert.throws(() => engine.form(c.form), { name: "ProvisoError", phase: c.error });
        const options = { externalData: c.externalData };
        const result = engine.form(c.form).evaluate(c.data, options);
        assert.deepEqual(result, { required: result.required, hidden: [], notInDocument: [], ...c.expect });
        const { hidden, required, missing, notInDocument } = engine.form(c.form).explain(c.data, options);
        assert.deepEqual({ hidden, required, missing, notInDocument }, result);
      });
    });

    test("a chain closes whole only when hidden values are ignored", () => {
      const [form, data] = [engine.form(pets), { hasPet: false, kind: "other" }];
      const kept = { hidden: ["kind"], required: ["hasPet", "species"], missing: ["species"], notInDocument: [] };
      const ignored = { hidden: ["kind", "species"], required: ["hasPet"], missing: [], notInDocument: [] };
      assert.deepEqual(form.evaluate(data, { hiddenValues: "keep" }), kept);
      assert.deepEqual(form.evaluate(data, { hiddenValues: "ignore" }), ignored);
    });

    test("the data is left as it was", () => {
      const data = { hasPet: true, kind: "" };
      assert.deepEqual(engine.form(pets).evaluate(data).missing, ["kind"]);
      assert.deepEqual(data, { hasPet: true, kind: "" });
    });

    test("paths in rows keep their accents and emoji", () => {
      const elements = [
        { type: "text", path: "é🙂", inForm: false },
        { type: "text", path: "z", inForm: false },
      ];
      const form = engine.form({ elements: [{ type: "repeating-section", path: "🐈", elements }] });
      assert.deepEqual(form.evaluate({ "🐈": [{}, {}] }).hidden, ["🐈.0.z", "🐈.0.é🙂", "🐈.1.z", "🐈.1.é🙂"]);
    });

    test("explain names the condition behind each field", () => {
      const form = engine.form(pets);
      const { reasons, steps } = form.explain({ hasPet: false, kind: "other" });
      const hidden = reasons.find(({ list }) => list === "hidden");
      assert.equal(hidden.path, "kind");
      assert.equal(hidden.pointer, "/elements/1/inForm");
      assert.deepEqual(JSON.parse(JSON.stringify(pets).slice(hidden.span.start, hidden.span.end)), is("hasPet", true));
      assert.equal(steps[hidden.step].tests[0].text, "hasPet (false) is true");
      assert.equal(form.branches[steps[hidden.step].branch].label, "hide kind");
    });

    test("a specification may be JSON as people write it, and has warnings", () => {
      const form = engine.form(`{ elements: [ // one field
        { type: "text", path: "a", inForm: { path: "b", operation: "defined" } },
      ] }`);
      assert.equal(form.spec.elements[0].path, "a");
      const found = form.warnings.map(({ severity, code, pointer, span }) => [severity, code, pointer, span.line]);
      assert.deepEqual(found, [["warning", "unwritten-path", "/elements/0/inForm/path", 2]]);
    });

    test("bad options and data are refused, and the form works afterwards", () => {
      const form = engine.form(pets);
      assert.throws(() => form.evaluate({}, { hiddenValues: "drop" }), { code: "bad-option", phase: "render" });
      assert.throws(() => form.evaluate({}, { hiddenValue: "keep" }), { code: "bad-option" });
      assert.throws(() => form.evaluate('{"hasPet":true}'), { code: "bad-data" });
      assert.deepEqual(form.evaluate().missing, ["hasPet"]);
    });
  });
}
