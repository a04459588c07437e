// No ordinary step loses work: the history, and Undo.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { eventually, hasTexts, matches, usePlayground } from "../support/playground.js";
import { root } from "../support/server.js";

const open = usePlayground();
const stored = (name) => readFileSync(join(root, "testdata/playground", name), "utf8").trim();
const typedOver = "Before you deleted or typed over a large part of it";
const lists = (p, expected) => eventually(async () => assert.deepEqual(await p.versions(), expected));

/** Writes records straight into the history's store. */
const store = (p, records) =>
  p.page.evaluate(async (all) => {
    const request = indexedDB.open("proviso.history");
    await new Promise((resolve) => request.addEventListener("success", resolve));
    const transaction = request.result.transaction("versions", "readwrite");
    for (const record of all) transaction.objectStore("versions").put(record);
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  }, records);

test("an example, a blank start and a kept link each keep the draft, and say so", async (t) => {
  const p = await open(t);
  await p.enter("Soy", "first {$a}", { a: 1 });
  await p.choose("Pict");
  await p.openExample("Inbox summary");
  await matches(p.page.locator("#toast"), /Your earlier Soy draft is in History/);
  await p.enter("FreeMarker", "second ${a}", { a: 2 });
  await p.button("Examples").click();
  await p.button("Start blank in FreeMarker").click();
  await p.enter("FreeMarker", "third ${a}", { a: 3 });
  await p.page.goto(p.url + stored("link-v1.txt"));
  await p.button("Keep as my work").click();

  await p.reload();
  await lists(p, [
    "FreeMarker | third ${a} | Before you kept a link as your work",
    "FreeMarker | second ${a} | Before you started blank",
    "Soy | first {$a} | Before you opened “Inbox summary”",
  ]);
  await p.restore("first");
  await p.shows("first 1");
  await p.restore("second");
  await p.shows("second 2");
  await p.restore(/sample\.ftl.*Before you restored/);
  await matches(p.output, /^Zoë/);
});

test("a large deletion keeps a version, at once or key by key, and a small one does not", async (t) => {
  const p = await open(t);
  await p.enter("Pict", "one two three four!", {});
  await p.editor("Template").press("End");
  await p.page.keyboard.press("Backspace");
  await p.page.keyboard.type("?");
  await lists(p, []);
  await p.editor("Template").press("End");
  for (let i = 0; i < 16; i++) await p.page.keyboard.press("Backspace");
  await p.page.keyboard.type(" more");
  await p.page.keyboard.press("ControlOrMeta+a");
  await p.page.keyboard.type("x");
  await lists(p, [`Pict | one more | ${typedOver}`, `Pict | one two three four? | ${typedOver}`]);
});

test("a link's Undo stays with the link, and its edits outlast its tab", async (t) => {
  const p = await open(t);
  await p.enter("Soy", "mine {$a}", { a: 1 });
  const other = await p.inNewTab();
  await other.page.goto(p.url + stored("link-v1.txt"));
  await matches(other.output, /^Zoë/);
  await other.paste("Template", "<#if on>linked</#if>");
  await other.button("Make up data").click();
  await other.button("Undo").waitFor();
  await other.button("Back to my work").click();
  assert.equal(await other.button("Undo").count(), 0);
  await other.shows("mine 1");

  await other.page.goBack();
  await other.holds("Template", "<#if on>linked</#if>");
  await other.enter("Pict", "also {~D:Record.a~}", { a: 2 });
  await eventually(async () => {
    const left = (await p.versions()).filter((version) => version.endsWith("in a shared link"));
    assert.deepEqual(
      left.map((version) => version.split(" | ")[1]),
      ["also {~D:Record.a~}", "<#if on>linked</#if>"],
    );
  });
  await other.reload();
  await other.page.close();
  await p.restore("also");
  await p.shows("also 2");
});

test("a template for another dialect gives its place back, and the draft that it replaces is kept", async (t) => {
  const p = await open(t);
  await p.enter("FreeMarker", "<#if a??>old</#if>", { a: 1 });
  await p.enter("Carbone", "mine {d.a}", { a: 2 });
  await p.paste("Template", "<#if a??>pasted</#if>");
  await p.button("Switch to FreeMarker").waitFor();
  await p.choose("FreeMarker");
  await p.shows("pasted");
  await p.choose("Carbone");
  await p.shows("mine 2");

  await p.openFile("Open file", "a.soy", Buffer.from("{if $a}opened{/if}"));
  await p.button("Switch to Soy").click();
  await p.shows("opened");
  await p.button("Undo").click();
  await p.button("Undo").click();
  await p.shows("mine 2");
  await p.restore("Before you switched to FreeMarker");
  await p.shows("old");
});

test("made-up data and scenarios keep the data, and the sample comes back as it was written", async (t) => {
  const p = await open(t);
  const data = '{"id": 12345678901234567890123, /* mine */ "n": 7}';
  await p.enter("FreeMarker", "<#if n gt 5>many<#elseif n == 0>none<#else>few</#if>", data);
  await p.tab("Scenarios");
  const load = (card) => card.getByRole("button", { name: "Load" }).click();
  const cards = p.page.locator(".scenarios > li");
  await load(cards.nth(1));
  await load(cards.nth(2));
  await load(cards.filter({ hasText: "the sample" }));
  await p.holds("Data", data);
  await p.button("Make up data").click();
  await matches(p.page.locator("#toast"), /Made up data/);

  await p.reload();
  assert.equal((await p.versions()).length, 1);
  await p.restore("scenario");
  await p.holds("Data", data);
});

test("each Undo puts back only what its own step replaced", async (t) => {
  const p = await open(t);
  await p.enter("Soy", "mine {$a}", { a: 1 });
  await p.openFile("Open file", "a.soy", Buffer.from("opened {$a}"));
  await p.shows("opened 1");
  await p.openFile("Import", "a.json", Buffer.from('{"a": 2}'));
  await p.shows("opened 2");
  await p.button("Undo").click();
  await p.shows("opened 1");
  await p.button("Undo").click();
  await p.shows("mine 1");

  await p.button("Make up data").click();
  await p.button("Undo").waitFor();
  await p.editor("Template").press("End");
  await p.page.keyboard.type(" typed");
  await p.editor("Data").press("ControlOrMeta+End");
  await p.page.keyboard.type("// too");
  await p.button("Undo").click();
  await p.shows("mine 1 typed");
  await p.restore("Before you chose Undo");
  assert.match(await p.textOf("Data"), /too$/);
});

test("what a second tab replaces is in the first one's history", async (t) => {
  const p = await open(t);
  await p.enter("Soy", "first tab", {});
  const other = await p.inNewTab();
  await other.shows("first tab");
  await other.paste("Template", "something else");
  await matches(p.page.locator("#toast"), /Another tab changed this draft/);
  await other.openExample("Inbox summary");
  await eventually(async () =>
    assert.deepEqual(
      (await p.versions()).map((version) => version.split(" | ")[1]),
      ["something else", "first tab"],
    ),
  );
});

test("each partial has its own Ctrl+Z, and Undo of a removal leaves the others alone", async (t) => {
  const p = await open(t);
  await p.enter("FreeMarker", "main", {});
  await p.addPartial("a", "text of a");
  await p.addPartial("b", "text of b");
  await p.button("a").click();
  await p.paste("Partial", "pasted");
  await p.button("b").click();
  await p.button("a").click();
  await p.editor("Partial").press("ControlOrMeta+z");
  await p.holds("Partial", "text of a");

  await p.button("Remove").click();
  await p.editor("Partial").press("ControlOrMeta+z");
  // That took back the paste into b.
  await p.holds("Partial", "");
  await p.page.keyboard.type("new b");
  await p.button("Undo").click();
  await p.holds("Partial", "text of a");
  await p.button("b").click();
  await p.holds("Partial", "new b");
});

test("Pict's script adds to the partials, and settings outlast a change of dialect and back", async (t) => {
  const p = await open(t);
  await p.choose("Pict");
  await p.addPartial("Mine", "kept");
  await p.paste("Template", "Templates: [{ Hash: 'A', Template: '{~T:B~} {~T:Mine~}' }, { Hash: 'B', Template: 'b' }]");
  await p.button("Take its templates and data").click();
  await p.shows("b kept");

  await p.enter("FreeMarker", "no tags yet", {});
  await p.tab("Options");
  await p.paste("Settings", '{"boolean_format": "ja,nein"}');
  await p.choose("Soy");
  await p.choose("FreeMarker");
  await p.tab("Options");
  await p.holds("Settings", '{"boolean_format": "ja,nein"}');
});

test("files that come together all open, and a partial takes the name that is wanted", async (t) => {
  const p = await open(t);
  const chips = p.page.locator("#partial-list button");
  await p.drop("#template-editor", {
    "word.ftl": "Hello",
    "page.ftl": '<#import "/lib/macros.ftl" as m><@m.greet who=name/>',
    "macros.ftl": '<#macro greet who><#include "parts/word.ftl"> ${who}</#macro>',
    "page.json": '{"name": "Ada"}',
  });
  await p.button("Switch to FreeMarker").click();
  await p.shows("Hello Ada");
  await hasTexts(chips, ["/lib/macros.ftl", "/lib/parts/word.ftl"]);

  await p.tab("Partials");
  await p.button("Remove").click();
  await p.button("Remove").click();
  await p.openFile("Import", "macros.ftl", Buffer.from("<#macro greet who>Hi ${who}</#macro>"));
  await p.shows("Hi Ada");
  await p.drop("#template-editor", { "macros.ftl": "<#macro greet who>Bye ${who}</#macro>" });
  await p.shows("Bye Ada");

  await p.drop("#template-editor", { "a.json": '{"name": "Bo"}', "b.json": "{}" });
  await p.shows("Bye Bo");
  await matches(p.page.locator("#trouble"), /b\.json was not opened/);
});

test("a stored history of version 1 opens whole, and only the newest 100 stay", async (t) => {
  const p = await open(t);
  await lists(p, []);
  const sample = JSON.parse(stored("history-v1.json"));
  await store(p, [...sample, { version: 2, id: "newer", time: 1 }]);
  await p.restore("letter.docx");
  await p.shows("Dear Zoë");
  await p.restore("sample.ftl");
  await p.shows("Zoë 😀 <1.234,5> `ja` \\ 13:00 Acme\r\n");

  const older = (_, i) => ({ ...sample[0], id: `${i}`, time: i, work: { mode: "soy", template: `old ${i}` } });
  await store(p, Array.from({ length: 98 }, older));
  await p.paste("Template", "a new one");
  await p.paste("Template", "and the next");
  await eventually(async () => {
    const versions = await p.versions();
    assert.equal(versions.length, 100);
    assert.match(versions.at(-1), /old 1 /);
  });
});

test("work that storage refuses is still there after a look at a link", async (t) => {
  const refuse = () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  };
  const p = await open(t, { prepare: (page) => page.addInitScript(refuse) });
  await p.enter("Soy", "unsaved", {});
  await matches(p.page.locator("#trouble"), /not being saved/);
  await p.page.goto(p.url + stored("link-v1.txt"));
  await p.button("Back to my work").click();
  await p.shows("unsaved");
});

test("when storage is full it says so, drops nothing, and asks before the tab is closed", async (t) => {
  const p = await open(t);
  await p.enter("Soy", "the first", {});
  await p.paste("Template", "second one");
  await p.reload();
  await p.page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    globalThis.isFull = true;
    // A browser aborts the transaction that passes its quota.
    IDBObjectStore.prototype.put = function (record) {
      const request = put.call(this, record);
      if (globalThis.isFull) this.transaction.abort();
      return request;
    };
  });
  await p.openExample("Inbox summary");
  await matches(p.page.locator("#trouble"), /storage is full/);
  assert.equal((await p.versions()).length, 2);
  assert.equal(await p.page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true }))), false);

  await p.page.evaluate("isFull = false");
  await p.button("History").click();
  await p.button("Delete").last().dblclick();
  await p.button("Delete for good").click();
  await p.reload();
  await lists(p, ["Soy | second one | Before you opened “Inbox summary”"]);
});
