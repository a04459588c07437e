// Explaining: the gallery, the Why panel, origins, problems and forms.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, hasTexts, matches, usePlayground } from "../support/playground.js";

const open = usePlayground();

test("each dialect has three examples, and every one runs with no warning", async (t) => {
  const p = await open(t);
  await p.button("Examples").click();
  for (const dialect of ["Carbone", "Soy", "Pict", "FreeMarker", "Haplo condition", "Haplo form"]) {
    const group = p.page.locator("dialog section", {
      has: p.page.getByRole("heading", { name: dialect, exact: true }),
    });
    assert.ok((await group.locator(".card").count()) >= 3, dialect);
  }
  const titles = await p.page.locator(".card strong").allTextContents();
  await p.button("Close").click();

  for (const title of titles) {
    await p.openExample(title);
    const complaints = p.page.locator("#error *, #suggestion *, #problems li:has(.error, .warning)");
    assert.deepEqual(await complaints.allTextContents(), [], title);
    assert.notEqual((await p.output.textContent()).trim(), "", title);
  }

  await p.enter("Soy", "mine", {});
  await p.openExample("Inbox summary");
  await p.button("Undo").click();
  await p.shows("mine");
});

test("the Why panel gives each condition with its values, and steps through loops", async (t) => {
  const p = await open(t);
  const template = `{if $age >= 18}adult{else}minor{/if}
{for $row in $rows}{for $n in $row}{if $n > 2}[{$n}]{/if}{/for}{/for}`;
  await p.enter("Soy", template, { age: 17, rows: [[1, 2], [3]] });
  const why = p.page.locator("#why");
  const tests = why.locator(".test");
  await hasTexts(tests, ["No $age (17) is at least 18", "No $n (1) is greater than 2"]);
  await matches(why.locator(".untaken"), /\$age >= 18/);

  await p.button("Next pass").last().click();
  await hasTexts(tests.last(), ["No $n (2) is greater than 2"]);
  await p.button("Next pass").first().click();
  await hasTexts(tests.last(), ["Yes $n (3) is greater than 2"]);
  await matches(why.locator(".stepper").first(), /Pass 2 of 2.*\[3\]/);

  await why.getByRole("button", { name: "line 2" }).nth(2).click();
  assert.equal(await p.selection(), "{if $n > 2}");
  await p.output.getByText("minor").click();
  assert.equal(await p.selection(), "minor");
  await p.output.getByText("3", { exact: true }).click();
  assert.match(await p.selection(), /^\{?\$n\}?$/);
  await hasTexts(p.editor("Template").locator(".cm-proviso-skipped"), ["adult"]);
});

test("a click on output from a partial opens that partial", async (t) => {
  const p = await open(t);
  await p.choose("Pict");
  await p.output.getByText("Spring catalogue").click();
  assert.equal(await p.selection(), "{~D:Record.Title~}");
  assert.equal(await p.page.getByLabel("Name", { exact: true }).inputValue(), "ProjectRow");
});

test("the Problems panel lists what check finds, and applies its fixes", async (t) => {
  const p = await open(t);
  await p.enter("Carbone", "{d.custmer:ifEq(Ada):show(yes):elseShow(no)}", { customer: "Ada" });
  await p.tab("Problems");
  const problems = p.page.locator("#problems");
  await problems.getByRole("button", { name: /ifEQ/ }).click();
  await p.shows("no");
  await p.settled();
  await problems.getByRole("button", { name: /customer/ }).click();
  await p.shows("yes");
  await hasTexts(problems, ["Nothing to report."]);
});

test("a form is live beside its specification, with its data and the reason for each field", async (t) => {
  const p = await open(t);
  await p.choose("Haplo form");
  const form = p.page.getByRole("region", { name: "Live form" });
  const reason = (path) => p.page.locator("#why li", { hasText: `${path} is hidden` });
  await form.getByLabel("University").waitFor();
  await matches(p.page.locator("#why"), /university is required.*unanswered/);

  await form.getByLabel("Standard").check();
  await form.getByLabel("University").waitFor({ state: "hidden" });
  await matches(reason("university"), /No ticket \("standard"\).*"student"/);
  await form.getByLabel("Full name").press("End");
  await p.page.keyboard.type(" da Silva");
  const answers = { name: "Ines Carvalho da Silva", ticket: "standard" };
  await eventually(async () => assert.deepEqual(JSON.parse(await p.textOf("Data")), answers));

  await p.paste("Data", '{"id": 7, "ticket": "standard", "dinner": true}');
  await form.getByLabel("Dietary needs").fill("none");
  await eventually(async () => assert.match(await p.textOf("Data"), /"id": 7.*"diet": "none"/s));

  await p.paste("Template", '{"elements": [{"type": "text"}]}');
  await matches(p.error, /path.*line 1/);
  assert.ok(await form.getByLabel("Dietary needs").isVisible());
});

test("the Scenarios panel shows each version of the output, and a click loads its data", async (t) => {
  const p = await open(t);
  await p.enter("Soy", "{$name}: {if $n > 5}many{elseif $n > 9}lots{elseif $n == 0}none{else}few{/if}", {
    name: "Ada",
    n: 7,
  });
  await p.tab("Scenarios");
  const panel = p.page.locator("#scenarios");
  const cards = panel.locator(".scenarios > li");
  await matches(panel, /3 scenarios for 3 of 4 branches.*Can never run.*\$n > 9/);
  await matches(cards.last().locator("iframe").contentFrame().locator("body"), /^Ada: (few|none)$/);

  await p.page.getByLabel("Format").selectOption("text");
  await eventually(async () =>
    assert.deepEqual((await cards.locator("pre").allTextContents()).sort(), ["Ada: few", "Ada: many", "Ada: none"]),
  );
  await cards.filter({ hasText: "Ada: none" }).getByRole("button", { name: "Load" }).click();
  await p.shows("Ada: none");
  assert.deepEqual(JSON.parse(await p.textOf("Data")), { name: "Ada", n: 0 });
  await p.editor("Data").press("ControlOrMeta+z");
  await p.shows("Ada: many");

  await p.choose("Haplo condition");
  await cards
    .filter({ has: p.page.getByText("false", { exact: true }) })
    .getByRole("button")
    .click();
  await p.shows("false");
});

test("Why shows negations, the test that decided, and what lies behind flags, functions and errors", async (t) => {
  const p = await open(t);
  const template = `<#if url?has_content && !pickup>track</#if>
<#function isVip c><#return c.tier == "gold"></#function><#assign big = total gt 100>
<#if isVip(customer)>vip<#elseif big>big<#else>plain</#if>
<#list items?filter(x -> x.qty gt 5) as x>\${x.qty}</#list>
<#attempt>\${nothing}<#recover>none</#attempt>
<#if day?date.iso gt "2026-01-01"?date.iso>new</#if>`;
  const data = {
    url: "/t",
    pickup: true,
    total: 80,
    customer: { tier: "tin" },
    items: [{ qty: 2 }],
    day: "2026-03-09",
  };
  await p.enter("FreeMarker", template, data);
  const steps = p.page.locator("#why > .decisions > li");
  await hasTexts(steps.first().locator(".test"), [
    'Yes url ("/t") has content',
    "No not: pickup (true) is true decided",
  ]);
  await hasTexts(steps.first().locator(".headline code"), ["if url?has_content && !pickup"]);
  await hasTexts(steps.nth(1).locator(".headline code"), ["if isVip(customer)", "elseif big", "else"]);
  await steps.nth(1).getByText("The tests behind it").click();
  await hasTexts(steps.nth(1).locator(".inner .test"), [
    'No c.tier ("tin") equals "gold"',
    "No total (80) is greater than 100",
  ]);
  const why = p.page.locator("#why");
  await matches(why, /x\.qty \(2\) is greater than 5/);
  await matches(why, /Error "nothing" is missing/);
  await matches(why, /day\?date\.iso \(2026-03-09T/);
});
