// A mistake shows once, where it was made, and nothing beside it misleads.
import assert from "node:assert/strict";
import { test } from "node:test";
import { hasTexts, matches, usePlayground } from "../support/playground.js";

const open = usePlayground();
const underlined = (p) => p.editor("Template").locator(".cm-lintRange, .cm-lintPoint");

test("a bad option shows at the option, and not in the template", async (t) => {
  const p = await open(t);
  await p.enter("Soy", "{namespace a}\n{template .b}x{/template}", {});
  await p.tab("Problems");
  for (const [label, value] of Object.entries({ Locale: "no such", "Time zone": "Mars/Base", Entry: "nope" })) {
    await p.tab("Options");
    const field = p.page.getByRole(label === "Entry" ? "textbox" : "combobox", { name: label });
    await field.fill(value);
    await matches(p.page.locator("#option-error"), new RegExp(value));
    await hasTexts(p.page.locator("#problems .place"), [`Options, ${label}`]);
    await hasTexts(underlined(p), []);
    await p.tab("Data");
    await p.error.getByRole("button").click();
    assert.equal(await field.evaluate((input) => input.matches(":focus[aria-invalid=true]")), true);
    await field.fill("");
  }
  await p.paste("Settings", '{"nope": 1}');
  await hasTexts(p.page.locator("#problems .place"), ["settings, line 1, column 1"]);
  await hasTexts(p.page.locator("#option-error"), [""]);
});

test("one mistake is one problem, which keeps its fix", async (t) => {
  const p = await open(t);
  await p.tab("Problems");
  for (const [dialect, template, severities, fixes] of [
    ["FreeMarker", "${user.nmae.first}", ["error"], 1],
    ["FreeMarker", '<#include "gone.ftl">', ["error"], 0],
    ["FreeMarker", "${user.name.first * 2}", ["error"], 0],
    ["FreeMarker", "${usr} ${other}", ["error", "warning"], 1],
    ["Soy", "{$usr.name}", ["error"], 1],
  ]) {
    await p.enter(dialect, template, { user: { name: { first: "Ada" } } });
    await hasTexts(p.page.locator("#problems .severity"), severities);
    assert.equal(await p.page.locator("#problems .fix").count(), fixes, template);
  }
  await hasTexts(underlined(p), ["usr"]);
});

test("when a render fails, Why says that it is out of date", async (t) => {
  const p = await open(t);
  const why = p.page.locator("#why");
  await p.enter("Soy", "{if $a}x{/if}", { a: true });
  await p.paste("Template", "{if $b}y");
  await matches(why, /^Out of date/);
  await hasTexts(p.page.locator("#coverage"), [""]);
  assert.equal(await why.getByRole("button", { name: /line/ }).count(), 0);
  await p.paste("Template", "{if $b}y{/if}");
  await matches(why, /^(?!Out of date).*\$b/);
});
