import assert from "node:assert/strict";
import { test } from "node:test";
import { usePlayground } from "../support/playground.js";

const open = usePlayground();

test("every locale is listed by tag and name, and needs no step, even one that the template works out", async (t) => {
  const p = await open(t);
  await p.enter("FreeMarker", "${n?string.currency} <#setting locale=l>${n?string.currency}", { n: 5, l: "ja_JP" });
  await p.tab("Options");
  await p.page.getByLabel("Locale").fill("pt-BR");
  await p.shows("R$\u00a05,00 ￥5");
  assert.ok((await p.page.locator("#locales option").count()) > 500);
  assert.equal(await p.page.locator('#locales [value="pl"]').getAttribute("label"), "Polish · polski");
});
