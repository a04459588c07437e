import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { eventually, usePlayground } from "../support/playground.js";

const open = usePlayground();
const template = "{$a}{if $more}!{/if}";
const data = JSON.stringify({ a: { $html: "<b>" }, more: false });

test("the data goes through fixture, in scenarios and in a new link too", async (t) => {
  const p = await open(t);
  await p.enter("Soy", template, data);
  await p.shows("<b>");
  const linked = await open(t, { fragment: new URL(await p.shareLink()).hash });
  await linked.shows("<b>");
  await p.tab("Scenarios");
  await p.page.locator(".scenarios > li").nth(1).getByRole("button", { name: "Load" }).click();
  await p.shows("<b>!");
  await eventually(async () => assert.match(await p.textOf("Data"), /"\$html": "<b>"/));
});

const earlier = { mode: "soy", template, data };
const desk = JSON.stringify({ version: 1, mode: "soy", drafts: { soy: earlier } });
const ways = {
  "a link": { fragment: `#v1.${deflateSync(JSON.stringify(earlier)).toString("base64url")}` },
  "saved work": {
    prepare: (page) =>
      page.addInitScript((text) => window === top && localStorage.setItem("proviso.playground", text), desk),
  },
};
for (const [way, options] of Object.entries(ways)) {
  test(`${way} from before there were markers keeps its meaning, until that is turned off`, async (t) => {
    const p = await open(t, options);
    await p.shows("{$html: &lt;b&gt;}");
    await p.tab("Options");
    const plain = p.page.getByLabel("Plain data");
    assert.ok(await plain.isChecked());
    await plain.uncheck();
    await p.shows("<b>");
  });
}

test("the original's escaping can be chosen", async (t) => {
  const p = await open(t);
  await p.enter("Carbone", '<a href="{d.u}">', { u: "javascript:x" });
  await p.shows('<a href="about:invalid#blocked">');
  await p.tab("Options");
  await p.page.getByLabel("Original escaping").check();
  await p.shows('<a href="javascript:x">');
});
