// The Messages tab.
import assert from "node:assert/strict";
import { test } from "node:test";
import { matches, usePlayground } from "../support/playground.js";

const open = usePlayground();

const messages = '{"": {"Invoice": "Bill"}, "de": {"Invoice": "Rechnung"}}';

async function withMessages(t) {
  const p = await open(t);
  await p.enter("Carbone", "{t(Invoice)} {t(Total)} {d.n}", { n: 7 });
  await p.tab("Messages");
  await p.paste("Messages", messages);
  await p.shows("Bill Total 7");
  return p;
}

test("messages are used, saved, shared and kept in the history", async (t) => {
  const p = await withMessages(t);
  const link = await p.shareLink();
  await p.reload();
  await p.shows("Bill Total 7");

  await p.openExample("Payment reminder");
  await p.restore("{t(Invoice)}");
  await p.shows("Bill Total 7");

  const other = await open(t, { fragment: link.slice(link.indexOf("#")) });
  await other.tab("Messages");
  await other.holds("Messages", messages);
});

test("dropped files are added to the messages, and a broken one changes nothing", async (t) => {
  const p = await withMessages(t);
  await p.drop("#template-pane", { "messages_en.properties": "Total=Sum" });
  await p.shows("Bill Sum 7");
  const added = await p.textOf("Messages");
  assert.deepEqual(JSON.parse(added), { ...JSON.parse(messages), en: { Total: "Sum" } });

  await p.drop("#inputs-pane", { "de.xlf": "<xliff>\n<file>" });
  await p.page.getByText("in line 2 of de.xlf, this <file> is not closed").waitFor();
  await p.holds("Messages", added);
});

test("messages of the wrong shape are an error that says so", async (t) => {
  const p = await withMessages(t);
  await p.paste("Messages", '{"Invoice": "Bill"}');
  await matches(p.error, /the messages for "Invoice" must be an object/);
});
