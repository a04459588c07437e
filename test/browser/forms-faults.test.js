// What a page shows, sends and reports must agree with each other, and with a server that checks `state.data`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "proviso/forms";
import { formPages, is, quoted } from "../support/form-page.js";

const open = await formPages();
const engine = await load();
const blank = '<div id="here"></div>';
const more = `<input type="checkbox" name="more" checked>`;
const ifMore = `data-in-form=${quoted(is("more", true))}`;
const text = (path, rest) => ({ type: "text", path, ...rest });
const rows = (path, elements, rest) => ({ type: "repeating-section", path, elements, ...rest });
const atLeast = (path, value) => ({ path, operation: "minimum-count", value });
const defined = (path) => ({ path, operation: "defined" });
const onServer = (elements, data) => engine.form({ elements }).evaluate(data, { hiddenValues: "ignore" });

for (const [what, options] of Object.entries({
  option: `<option ${ifMore}>b</option>`,
  "group of options": `<optgroup label="More" ${ifMore}><option>b</option></optgroup>`,
})) {
  test(`a chosen ${what} that is hidden is no answer, until it is shown again`, async () => {
    const { control, bind, submit, state } = await open(`<form>${more}
      <select name="s" required><option>a</option>${options}</select>
      <input name="after" data-in-form=${quoted(is("s", "b"))}><button>Send</button></form>`);
    await bind();
    await control("s").selectOption("b");
    await control("more").uncheck();
    assert.deepEqual(await state(), { data: { more: false }, hidden: ["after"], required: ["s"], missing: ["s"] });
    assert.deepEqual([await control("s").inputValue(), await submit()], ["", undefined]);
    await control("more").check();
    assert.equal(await submit(), "more=on&s=b&after=");
    await control("more").uncheck();
    await control("s").selectOption("a");
    await control("more").check();
    assert.equal(await submit(), "more=on&s=a");
  });
}

for (const [first, second] of [
  ["required", "required"],
  ["", "required"],
  ["data-required", "data-required"],
]) {
  test(`a radio group is invalid once its chosen button is hidden (${first}, ${second})`, async () => {
    const { control, bind, submit, state } = await open(`<form>${more}<input type="radio" name="r" value="a" ${first}>
      <input type="radio" name="r" value="b" ${second} ${ifMore}><button>Send</button></form>`);
    await bind();
    await control("r").last().check();
    await control("more").uncheck();
    assert.deepEqual([(await state()).missing, await submit()], [["r"], undefined]);
    await control("r").first().check();
    assert.equal(await submit(), "r=a");
  });
}

test("text is tidied for conditions and the data, and left alone in its control", async () => {
  const { control, render, submit, state } = await open(blank);
  const elements = [
    text("code", { whitespace: "trim", required: true }),
    text("name", { whitespace: "minimise" }),
    text("perk", { inForm: is("code", "VIP") }),
  ];
  await render({ elements });
  await control("code").fill("  ");
  assert.equal(await submit(), undefined);
  await control("code").fill(" VIP ");
  await control("name").fill(" a   b ");
  assert.deepEqual((await state()).data, { code: "VIP", name: "a b" });
  assert.equal(await submit(), "code=+VIP+&name=+a+++b+&perk=");
});

test("an emptied field does not take its default again", async () => {
  const { control, render, submit, state } = await open(blank);
  const elements = [
    text("town", { required: true, defaultValue: "Leeds" }),
    text("street", { inForm: defined("town") }),
  ];
  await render({ elements });
  await control("town").fill("");
  assert.deepEqual(await state(), { data: { town: null }, hidden: ["street"], required: ["town"], missing: ["town"] });
  assert.deepEqual([onServer(elements, (await state()).data).missing, await submit()], [["town"], undefined]);
});

test("a stored file, month and measurement are shown, and kept until they are changed", async () => {
  const { page, control, render, submit, state } = await open(blank);
  const elements = [
    { type: "file", path: "scan", required: true },
    { type: "month", path: "from", required: true },
    { type: "measurement", path: "height", quantity: "length", required: true },
    { type: "lookup", path: "owner" },
  ];
  const scan = { digest: "ab12", fileSize: 3, filename: "passport.pdf" };
  const data = { scan, from: { year: 2024, month: 0 }, height: { value: 6, units: "ft", m: 1.8288 }, owner: 7 };
  await render({ elements }, { data });
  assert.deepEqual((await state()).data, data);
  assert.ok(await page.getByText("passport.pdf").isVisible());
  const shown = await Promise.all(["from", "height", "height.units"].map((name) => control(name).inputValue()));
  assert.deepEqual(shown, ["2024-01", "6", "ft"]);
  assert.ok(await submit());

  await control("scan").setInputFiles({ name: "new.pdf", mimeType: "application/pdf", buffer: Buffer.from("x") });
  await control("from").fill("2025-12");
  await control("height.units").selectOption("m");
  const changed = { scan: "new.pdf", from: { year: 2025, month: 11 }, height: { value: 6, units: "m" }, owner: 7 };
  assert.deepEqual((await state()).data, changed);
  assert.equal(await page.getByText("passport.pdf").count(), 0);
  await control("height").fill("");
  assert.deepEqual([(await state()).missing, await submit()], [["height"], undefined]);
});

test("conditions see what no field writes, which follows its row and stays out of the data", async () => {
  const { page, render, state } = await open(blank);
  const elements = [
    text("home.town"),
    text("a", { inForm: is("tier", "gold") }),
    text("b", { inForm: is("home.abroad", true) }),
    rows("lines", [text("item"), text("serial", { inForm: is("tracked", true) })]),
  ];
  const lines = [{ item: "x" }, { item: "y", tracked: true }];
  await render({ elements }, { data: { tier: "gold", home: { abroad: true }, lines } });
  assert.deepEqual((await state()).hidden, ["lines.0.serial"]);
  await page.getByRole("button", { name: "Remove: lines 1" }).click();
  assert.deepEqual(await state(), { data: { lines: [{ item: "y" }] }, hidden: [], required: [], missing: [] });
});

test("with a specification, a list whose last row is removed is empty", async () => {
  const { page, bind, state } = await open(
    `<form><p><input name="pets.0.name" value="Rex"></p><input name="why"></form>`,
  );
  const pets = rows("pets", [text("name"), { type: "boolean", style: "checkbox", path: "tame" }]);
  await bind({ spec: { elements: [pets, text("why", { inForm: { path: "pets", operation: "is-empty" } })] } });
  assert.deepEqual((await state()).hidden, ["why"]);
  await page.$eval("p", (row) => row.remove());
  assert.deepEqual(await state(), { data: { pets: [] }, hidden: [], required: [], missing: [] });
});

test("a blank row is not counted, before its list or after it", async () => {
  const { control, render, state } = await open(blank);
  const inForm = atLeast("pets", 1);
  await render({ elements: [text("before", { inForm }), rows("pets", [text("name")]), text("after", { inForm })] });
  assert.deepEqual(await state(), { data: { pets: [{}] }, hidden: ["after", "before"], required: [], missing: [] });
  await control("pets.0.name").fill("Rex");
  assert.deepEqual((await state()).hidden, []);
});

test("nor is it counted by an attribute, which still finds a later row by its name", async () => {
  const { control, bind, state } = await open(`<form><input name="pets.0.name"><input name="pets.1.name" value="Rex">
    <input name="two" data-in-form=${quoted(atLeast("pets", 2))}>
    <input name="rex" data-in-form=${quoted(is("pets.1.name", "Rex"))}></form>`);
  await bind();
  assert.deepEqual((await state()).hidden, ["two"]);
  await control("pets.0.name").fill("Bo");
  assert.deepEqual((await state()).hidden, []);
});

test("what is deprecated is shown if it had a value at the start", async () => {
  const { page, control, render, state } = await open(blank);
  const deprecated = true;
  const elements = [
    text("fax", { deprecated }),
    text("telex", { deprecated, defaultValue: "none" }),
    { type: "file", path: "scan", deprecated },
    { type: "boolean", style: "checkbox", path: "unstored", deprecated },
    { type: "boolean", style: "checkbox", path: "unticked", deprecated },
    { type: "section", path: "old", heading: "Old", deprecated, elements: [text("a")] },
    { type: "section", path: "older", heading: "Older", deprecated, elements: [text("a")] },
    rows("lines", [text("item"), text("code", { deprecated })]),
  ];
  const data = { fax: "1", scan: { filename: "a.pdf" }, unticked: false, old: { a: "x" }, lines: [{ code: "c" }, {}] };
  await render({ elements }, { data });
  for (const name of ["fax", "old.a", "lines.0.code"]) await control(name).fill("");
  await page.evaluate(() => window.bound.update());
  assert.deepEqual((await state()).hidden, ["lines.1.code", "older.a", "telex", "unstored"]);
  assert.deepEqual([await control("fax").isVisible(), await page.getByText("Older").isVisible()], [true, false]);
});

test("in a page's own form, a deprecated control is shown if it starts with a value", async () => {
  const { control, bind, state } = await open(
    `<form><input name="fax" value="1"><input type="checkbox" name="box"></form>`,
  );
  const box = { type: "boolean", style: "checkbox", path: "box", deprecated: true };
  await bind({ spec: { elements: [text("fax", { deprecated: true }), box] } });
  await control("fax").fill("");
  assert.deepEqual((await state()).hidden, ["box"]);
});

test("a condition overrules the hidden attribute beside it", async () => {
  const { page, control, bind } = await open(`<form>${more}<p hidden ${ifMore}>Note</p></form>`);
  await bind();
  assert.equal(await page.isVisible("p"), true);
  await control("more").uncheck();
  assert.equal(await page.isVisible("p"), false);
  await control("more").check();
  await page.evaluate(() => window.bound.unbind());
  assert.equal(await page.isVisible("p"), false);
});

test("the page's element with the id of some static text follows it", async () => {
  const { page, control, bind } = await open(`<form>${more}<p id="note">Note</p></form><p id="far">Far</p>`);
  const inForm = is("more", true);
  const section = { type: "section", inForm, elements: [{ type: "static", id: "far" }] };
  await bind({
    spec: { elements: [{ type: "boolean", path: "more" }, { type: "static", id: "note", inForm }, section] },
  });
  assert.equal(await page.locator("p:visible").count(), 2);
  await control("more").uncheck();
  assert.equal(await page.locator("p:visible").count(), 0);
});

test("static text for the document alone is not drawn, and a checklist is a checkbox", async () => {
  const { page, render, state } = await open(blank);
  const texts = ["form", "document", "both"].map((display) => ({ type: "static", display, text: display }));
  await render({ elements: [...texts, { type: "boolean", style: "checklist", path: "packed", required: true }] });
  assert.deepEqual(await page.locator("p").allTextContents(), ["form", "both"]);
  assert.deepEqual([await page.getByRole("checkbox").count(), (await state()).missing], [1, []]);
});

test("a chosen option that is disabled is no answer", async () => {
  const { control, bind, submit, state } = await open(`<form><select name="s" required>
    <option disabled selected>Choose one</option><option>a</option></select><button>Send</button></form>`);
  await bind();
  assert.deepEqual(await state(), { data: {}, hidden: [], required: ["s"], missing: ["s"] });
  assert.equal(await submit(), undefined);
  await control("s").selectOption("a");
  assert.equal(await submit(), "s=a");
});

test("what the page has disabled is not missing, and its value still counts", async () => {
  const { page, bind, state } = await open(`<form><input name="own" required disabled><fieldset disabled>
    <legend><input name="legend" required></legend><input name="a" required><input name="b" value="1"></fieldset></form>`);
  await bind();
  assert.deepEqual([(await state()).missing, (await state()).data], [["legend"], { b: "1" }]);
  await page.$eval("fieldset", (fieldset) => fieldset.removeAttribute("disabled"));
  assert.deepEqual((await state()).missing, ["a", "legend"]);
});

test("a custom element with no value property gives its entry in the form data", async () => {
  const { page, control, bind, state } = await open(
    `<form>${more}<x-stars name="stars" ${ifMore} data-required></x-stars></form>`,
  );
  await page.evaluate(() => {
    class Stars extends HTMLElement {
      static formAssociated = true;
      connectedCallback() {
        const [internals, input] = [this.attachInternals(), document.createElement("input")];
        input.addEventListener("input", () => internals.setFormValue(input.value));
        this.attachShadow({ mode: "open" }).append(input);
      }
    }
    customElements.define("x-stars", Stars);
  });
  await bind();
  assert.deepEqual((await state()).missing, ["stars"]);
  await page.locator("x-stars input").fill("4");
  assert.deepEqual((await state()).data, { more: true, stars: "4" });
  await control("more").uncheck();
  await control("more").check();
  assert.deepEqual((await state()).data, { more: true, stars: "4" });
});

test("a control that is added outside the form follows its condition at once", async () => {
  const { page, control, bind } = await open(`<form id="f"><input type="checkbox" name="more"></form>`);
  await bind();
  const html = `<p><input form="f" name="late" value="x" ${ifMore}></p>`;
  await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), html);
  assert.deepEqual([await control("late").isVisible(), await control("late").isDisabled()], [false, true]);
});

test("what has a condition is concealed while the engine loads, and restored if that fails", async () => {
  const { page } = await open(`<form>${more}<p class="flex" ${ifMore}>Note</p></form>`);
  let hold;
  const held = new Promise((resolve) => {
    hold = resolve;
  });
  await page.route("**/*.wasm", hold, { times: 1 });
  await page.evaluate(() => {
    window.binding = window.proviso.bindForm(document.forms[0]).catch(() => "failed");
  });
  const route = await held;
  assert.equal(await page.isVisible("p"), false);
  await route.fulfill({ status: 404 });
  assert.equal(await page.evaluate(() => window.binding), "failed");
  assert.deepEqual(await page.$eval("p", (p) => p.getAttributeNames()), ["class", "data-in-form"]);
});

test("starting data that is not an object is refused", async () => {
  const { render } = await open(blank);
  await assert.rejects(render({ elements: [text("a")] }, { data: '{"a": "x"}' }), /the option data must be an object/);
});

test("an attribute that is nearly a condition's, or a key that a condition ignores, is named on the console", async () => {
  const { page, bind } = await open(`<form><input name="a" data-inform="false" data-required-message="Needed">
    <input name="b" data-in-form='{"path":"a","operation":"===","vaule":1}'></form>`);
  await page.evaluate(() => {
    window.warned = [];
    console.warn = (message) => window.warned.push(message);
  });
  await bind();
  await page.evaluate(() => window.bound.update());
  assert.deepEqual((await page.evaluate(() => window.warned)).sort(), [
    'data-in-form on <input name="b">: the key "vaule" is ignored; did you mean "value"?',
    'data-inform on <input name="a"> is ignored; did you mean data-in-form?',
  ]);
});
