import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "proviso/forms";
import { formCases } from "../support/cases.js";
import { formPages, is } from "../support/form-page.js";

const open = await formPages();
const blank = '<div id="here">Loading</div>';

const trip = {
  elements: [
    { type: "text", path: "name", label: "Your name", required: true, explanation: "As in your passport" },
    { type: "boolean", path: "abroad", label: "Going abroad?", required: true },
    { type: "static", text: "Check that your passport is valid.", inForm: is("abroad", true) },
    {
      type: "section",
      path: "visa",
      heading: "Visa",
      inForm: is("abroad", true),
      elements: [
        {
          type: "choice",
          path: "kind",
          label: "Kind",
          choices: [
            { id: 0, name: "Tourist" },
            { id: 1, name: "Work" },
          ],
        },
        { type: "date", path: "ends", label: "Ends", inForm: is("kind", 0), required: true },
      ],
    },
    { type: "choice", path: "meals", label: "Meals", style: "multiple", choices: ["lunch", "dinner"], required: true },
    {
      type: "repeating-section",
      path: "people",
      heading: "Companion",
      maximumCount: 3,
      elements: [
        { type: "integer", path: "age", label: "Age", minimumValue: 0 },
        {
          type: "text",
          path: "guardian",
          label: "Guardian",
          inForm: { path: "age", operation: "<", value: 18 },
          required: true,
        },
      ],
    },
    { type: "repeating-section", path: "tags", heading: "Tag", elements: [{ type: "text", path: "." }] },
    { type: "paragraph", path: "notes", label: "Notes", defaultValue: "None" },
    { type: "boolean", path: "terms", label: "I accept the terms", style: "confirm" },
  ],
};

test("a drawn form can be filled in and sent by keyboard", async () => {
  const { page, render, submit, state } = await open(blank);
  await render(trip);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  assert.equal(await page.getByText("Check that your passport").isVisible(), false);
  assert.equal(await page.getByRole("group", { name: "Visa" }).count(), 0);
  assert.equal(await page.getByRole("radiogroup", { name: "Going abroad?" }).getAttribute("aria-required"), "true");
  assert.deepEqual((await state()).missing, ["abroad", "meals", "name", "terms"]);

  await press("Tab", "A", "Tab", "Space", "Tab", "T");
  assert.equal(await page.getByText("Check that your passport").isVisible(), true);
  assert.equal(await page.getByLabel("Ends").isVisible(), true);
  await press("ArrowDown", "Tab", "Tab", "Space", "Tab", "9", "Tab", "B", "Tab", "Tab", "Enter", "4", "0");
  assert.equal(await submit(() => press("Enter")), undefined);
  await press("Space");
  assert.deepEqual((await state()).data, {
    ...{ name: "A", abroad: true, visa: { kind: 1 }, meals: ["dinner"] },
    ...{ people: [{ age: 9, guardian: "B" }, { age: 40 }], tags: [null], notes: "None", terms: true },
  });
  assert.match(await submit(() => press("Enter")), /^name=A&abroad=true&visa.kind=1&meals=dinner&people.0.age=9&/);
});

test("rows start from the data, are renumbered when one is removed, and stop at their maximum", async () => {
  const { page, control, render, state } = await open(blank);
  await render(trip, { data: { people: [{ age: 40 }, { age: 9, guardian: "B" }, { age: 50 }], tags: ["x", "y"] } });
  const add = page.getByRole("button", { name: "Add another: Companion" });
  assert.equal(await add.isDisabled(), true);
  await page.getByRole("button", { name: "Remove: Companion 1" }).press("Enter");
  assert.equal(await add.evaluate((button) => button === document.activeElement), true);
  assert.equal(await control("people.0.guardian").isVisible(), true);
  assert.equal(await page.getByRole("group", { name: "Companion 2" }).getByLabel("Guardian").isVisible(), false);
  const { people, tags } = (await state()).data;
  assert.deepEqual({ people, tags }, { people: [{ age: 9, guardian: "B" }, { age: 50 }], tags: ["x", "y"] });
});

test("labels, choices and values stay text", async () => {
  const markup = '"><img src=x onerror=alert(1)>';
  const { page, render, state } = await open(blank);
  const elements = [
    { type: "static", text: markup },
    {
      type: "section",
      heading: markup,
      elements: [{ type: "paragraph", path: "a", label: markup, explanation: markup }],
    },
    { type: "choice", path: markup, label: markup, choices: [markup], defaultValue: markup },
    { type: "choice", path: "c", style: "radio", choices: "sizes" },
  ];
  await render({ elements }, { data: { a: markup, c: 5 }, choices: { sizes: [[5, markup]] }, submitLabel: markup });
  assert.equal(await page.locator("img").count(), 0);
  assert.equal((await page.textContent("form")).split(markup).length - 1, 9);
  assert.deepEqual((await state()).data, { a: markup, [markup]: markup, c: 5 });
});

test("a broken specification rejects, and leaves the container as it was", async () => {
  const { page, render } = await open(blank);
  await assert.rejects(render({ elements: [{ type: "text" }] }), /this text element has no "path"/);
  assert.equal(await page.textContent("#here"), "Loading");
});

test("inside a form of the page's own, it adds no second form or button", async () => {
  const { page, render, submit } = await open(`<form>${blank}<button>Send</button></form>`);
  await render({ elements: [{ type: "text", path: "old", required: true }] });
  await render({ elements: [{ type: "text", path: "new", defaultValue: "x" }] });
  assert.equal(await page.locator("form, button").count(), 2);
  assert.equal(await submit(), "new=x");
});

/** Adds to some answers what is stored under keys that no control's name leads through. */
function overStored(answers, stored, names, prefix = "") {
  for (const [key, value] of Object.entries(typeof stored === "object" ? (stored ?? {}) : {})) {
    const path = prefix + key;
    if (names.some((name) => name.startsWith(`${path}.`)))
      answers[key] &&= overStored(answers[key], value, names, `${path}.`);
    else if (!names.includes(path)) answers[key] = value;
  }
  return answers;
}

test("each form among the cases is drawn with labels, and agrees with the engine on its own data", async () => {
  const { page, render, state } = await open(blank);
  const engine = await load();
  for (const c of formCases.filter(({ error }) => !error)) {
    await render(c.form, { data: c.data, externalData: c.externalData });
    const { data, hidden, missing } = await state();
    const names = await page.$$eval("form [name]", (all) => all.map(({ name }) => name));
    const evaluate = (options) =>
      engine.form(c.form).evaluate(overStored(data, c.data, names), { externalData: c.externalData, ...options });
    // A server that is sent the data finds the same missing. Only a live form leaves blank rows uncounted in `hidden`.
    const result = { hidden: evaluate({ live: true }).hidden, missing: evaluate({ hiddenValues: "ignore" }).missing };
    const firstRows = (paths) => paths.filter((path) => !/\.[1-9]/.test(path));
    assert.deepEqual([firstRows(hidden), missing], [firstRows(result.hidden), result.missing], c.id);
    const unlabelled = await page.$$eval("[name]:is(input,select,textarea)", (all) =>
      all.filter((control) => !control.labels[0]?.textContent.trim()).map(({ name }) => name),
    );
    assert.deepEqual(unlabelled, [], c.id);
  }
});
