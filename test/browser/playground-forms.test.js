// The live form, its data, Output, Why and Scenarios must agree, and answering must lose nothing.
import assert from "node:assert/strict";
import { test } from "node:test";
import { is } from "../support/form-page.js";
import { eventually, matches, usePlayground } from "../support/playground.js";

const open = usePlayground();
const field = (type, path, rest) => ({ type, path, label: path, ...rest });
const box = (path, rest) => field("boolean", path, { style: "checkbox", ...rest });
const rows = (path, elements) => field("repeating-section", path, { elements });

async function openForm(t, elements, data) {
  const p = await open(t);
  await p.enter("Haplo form", JSON.stringify({ elements }), data);
  const form = p.page.getByRole("region", { name: "Live form" });
  return Object.assign(p, {
    form,
    control: (name) => form.locator(`[name="${name}"]`),
    hasData: (text) => eventually(async () => assert.equal(await p.textOf("Data"), text)),
    hasReasons: (expected) =>
      eventually(async () => {
        const found = await p.page.locator("#why .headline").allTextContents();
        assert.deepEqual(
          found.map((text) => /^\S+ is (hidden|required)/.exec(text)[0] + (/unanswered/.test(text) ? "!" : "")),
          expected,
        );
      }),
  });
}

test("a scenario opens a chain from its start, and Why says what a closed one hides", async (t) => {
  const p = await openForm(
    t,
    [box("a"), box("b", { inForm: is("a", true) }), field("text", "c", { inForm: is("b", true) })],
    {},
  );
  await p.tab("Scenarios");
  await matches(p.page.locator("#scenarios"), /4 of 4 branches/);
  await p.page.locator("#scenarios li", { hasText: '"hidden": []' }).getByRole("button", { name: "Load" }).click();
  await p.control("c").waitFor();
  await p.control("a").uncheck();
  await p.tab("Why");
  await matches(p.page.locator("#why"), /b \(hidden\) is true/);
});

test("the form and Why agree on checkboxes, defaults, other keys, blank rows and values that do not fit", async (t) => {
  const elements = [
    box("same"),
    field("text", "town", { defaultValue: "Leeds" }),
    field("text", "a", { inForm: is("same", false) }),
    field("text", "b", { inForm: is("town", "Leeds") }),
    field("text", "c", { inForm: is("tier", "gold") }),
    field("choice", "size", { choices: ["S"], required: true }),
    field("date", "day", { required: true }),
    rows("pets", [field("text", "name", { required: true })]),
  ];
  const p = await openForm(t, elements, { tier: "gold", size: "XL", day: "19/01/2026", pets: [{ name: "Rex" }] });
  for (const name of ["a", "b", "c"]) await p.control(name).waitFor();
  const reasons = ["size is required!", "day is required!", "pets.0.name is required"];
  await p.hasReasons(reasons);
  await p.form.getByRole("button", { name: /^Add another/ }).click();
  await eventually(async () => assert.equal(JSON.parse(await p.textOf("Data")).pets.length, 2));
  await p.settled();
  await p.hasReasons(reasons);
  assert.equal(await p.control("pets.1.name").getAttribute("required"), null);
});

test("an answer changes its own value in the data, and nothing else", async (t) => {
  const elements = [field("text", "home.town"), field("text", "note"), rows("pets", [field("text", "name")])];
  const data = (town, pets, end) => `{\n  // Mine\n  home: {zip: 'LS1'${town}},\n  "pets": [${pets}]${end}\n}`;
  const [rex, bo] = ['{"id": 1, "name": "Rex"}', '{"id": 2.50, "name": "Bo"}'];
  const p = await openForm(t, elements, data("", `${rex}, ${bo}`, " // two"));
  await p.control("home.town").fill("Leeds");
  await p.control("note").fill("n");
  await p.form.getByRole("button", { name: "Remove: pets 1" }).click();
  await p.hasData(data(', "town": "Leeds"', bo, ', // two\n  "note": "n"'));
  await p.control("home.town").fill("");
  await p.control("note").fill("");
  await p.hasData(data("", bo, " // two"));

  await p.paste("Data", '{"half": tr');
  await matches(p.error, /JSON/);
  await p.control("note").fill("waits");
  await p.hasData('{"half": tr');
  await p.paste("Data", '{"half": true}');
  await p.hasData('{"half": true, "note": "waits"}');
});

test("a hidden answer outlasts an edit of the specification", async (t) => {
  const elements = [box("dinner"), field("text", "diet", { inForm: is("dinner", true) })];
  const p = await openForm(t, elements, { dinner: true });
  await p.control("diet").fill("vegan");
  await p.control("dinner").uncheck();
  await p.paste("Template", JSON.stringify({ elements: [...elements, field("text", "added")] }));
  await p.control("added").waitFor();
  await p.control("dinner").check();
  assert.equal(await p.control("diet").inputValue(), "vegan");
});
