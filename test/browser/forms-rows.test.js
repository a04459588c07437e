// A keystroke decides only the rows that it can affect.
import assert from "node:assert/strict";
import { test } from "node:test";
import { formCases } from "../support/cases.js";
import { formPages, is, quoted } from "../support/form-page.js";

const open = await formPages();
const blank = '<div id="here"></div>';

const guardian = { type: "text", path: "guardian", required: true, inForm: { path: "age", operation: "<", value: 18 } };
const person = [{ type: "text", path: "name", required: true }, { type: "integer", path: "age" }, guardian];
const party = {
  elements: [
    { type: "text", path: "title" },
    {
      type: "repeating-section",
      path: "people",
      elements: person,
      inForm: { ...is("title", "none"), operation: "!==" },
    },
    { type: "text", path: "leader", inForm: { path: "people", operation: "minimum-count", value: 3 } },
  ],
};

/** Counts each use of a property or a method of the page's elements, in `window.uses`. */
function countUses() {
  const types = [Node, Element, HTMLElement, HTMLInputElement, HTMLFormElement, HTMLLabelElement];
  for (const { prototype } of types) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      for (const part of name === "constructor" ? [] : ["get", "set", "value"]) {
        const original = descriptor[part];
        if (typeof original !== "function") continue;
        descriptor[part] = function (...args) {
          window.uses++;
          return original.apply(this, args);
        };
        Object.defineProperty(prototype, name, descriptor);
      }
    }
  }
}

test("a keystroke does as much work in the page with 1,000 rows as with 10", async () => {
  const { page, control, render } = await open(blank);
  await page.evaluate(countUses);
  const work = async (count) => {
    await render(party, { data: { people: Array.from({ length: count }, () => ({ name: "A", age: 30 })) } });
    const uses = [];
    for (const [name, value] of [
      ["title", "x"],
      ["people.7.name", ""],
      ["people.7.age", "9"],
    ]) {
      const type = (input, value) => {
        Object.assign(window, { uses: 0 });
        input.value = value;
        for (const type of ["input", "change"]) input.dispatchEvent(new Event(type, { bubbles: true }));
        return [window.bound.state.missing.length, window.uses];
      };
      uses.push(await control(name).evaluate(type, value));
    }
    assert.deepEqual(
      uses.map(([missing]) => missing),
      [0, 1, 2],
    );
    return uses;
  };
  assert.deepEqual(await work(1000), await work(10));
});

test("with conditions in attributes, a keystroke reads the values again, but not how the form is built", async () => {
  const row = (_, i) => `<input name="p.${i}.a"><p data-in-form=${quoted(is(`p.${i}.a`, "x"))}><input name="p.${i}.b">`;
  const { page, control, bind, state } = await open(`<form>${Array.from({ length: 50 }, row).join("</p>")}</form>`);
  await bind();
  await page.evaluate(countUses);
  const [typing, reading] = await control("p.7.a").evaluate((input) => {
    const usesOf = (act) => {
      Object.assign(window, { uses: 0 });
      act();
      return window.uses;
    };
    input.value = "x";
    return [usesOf(() => input.dispatchEvent(new Event("input", { bubbles: true }))), usesOf(window.bound.update)];
  });
  assert.ok(typing < reading / 3, `${typing} uses of the page, and ${reading} to read it all`);
  assert.equal((await state()).hidden.length, 49);
  assert.equal(await control("p.7.b").isVisible(), true);
});

/** Answers at random, and returns the first state of the page that reading all of it again would change. */
async function answerAtRandom([forms, rounds]) {
  let seed = 1;
  const pick = (list) => {
    seed = (seed * 48271) % 2147483647;
    return list[seed % list.length];
  };
  for (const { id, form, data, externalData } of forms) {
    const bound = await window.proviso.renderForm(document.querySelector("#here"), form, { data, externalData });
    const describe = (e) => [e.hidden, e.disabled, e.required, e.ariaRequired, e.validationMessage];
    const look = () => JSON.stringify([bound.state, Array.from(bound.form.querySelectorAll("*"), describe)]);
    const words = ["", "", " ", "none", "9", "30", ...(JSON.stringify(form).match(/(?<="value":"?)[\w.-]+/g) ?? [])];
    for (let round = 0; round < (id ? rounds : 20 * rounds); round++) {
      const control = pick(bound.form.querySelectorAll(":is([name]:not([type=file]), .proviso-add):enabled"));
      if (!control) break;
      if (control.matches("button, [type=checkbox], [type=radio]")) control.click();
      else {
        control.value = control.options ? (pick(control.options)?.value ?? "") : pick(words);
        control.dispatchEvent(new Event("input", { bubbles: true }));
      }
      const before = look();
      bound.update();
      if (look() !== before) return { id, control: control.name, before, after: look() };
    }
  }
}

test("after any answer, the page is as reading all of it would leave it", async () => {
  const { page } = await open(blank);
  const forms = [{ form: party }, ...formCases.filter(({ error }) => !error)];
  assert.equal(await page.evaluate(answerAtRandom, [forms, 8]), undefined);
});
