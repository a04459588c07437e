// Folders and zips in the playground.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import JSZip from "jszip";
import { assertUsable } from "../support/access.js";
import { shop, themes } from "../support/dev.js";
import { eventually, hasTexts, matches, usePlayground } from "../support/playground.js";
import { newFolder, writeFiles } from "../support/project.js";
import { root } from "../support/server.js";

const open = usePlayground();

const stored = (name) => readFileSync(join(root, "testdata/playground", name), "utf8").trim();

function zipOf(files) {
  const zip = new JSZip();
  for (const [path, content] of Object.entries(files)) zip.file(path, content, { createFolders: false });
  return zip.generateAsync({ type: "nodebuffer" });
}

function folderOf(name, files) {
  const folder = join(newFolder(), name);
  writeFiles(folder, files);
  return folder;
}

async function chooseFolder(p, folder) {
  const [chooser] = await Promise.all([p.page.waitForEvent("filechooser"), p.button("Open folder").press("Enter")]);
  await chooser.setFiles(folder);
}

const hasColour = ({ page }, expected) =>
  eventually(async () => {
    const heading = page.frameLocator("iframe[title=Preview]").locator("h1");
    assert.equal(await heading.evaluate((element) => getComputedStyle(element).color), expected);
  });

test("a chosen folder has a tree, pickers and a styled preview, all in reach of the keyboard", async (t) => {
  const p = await open(t);
  await chooseFolder(p, folderOf("shop", { ...shop, ".env": "secret", "node_modules/a/b.ftlh": "" }));
  await matches(p.output, /Hello, Ada/);
  await hasColour(p, "rgb(0, 128, 0)");
  await hasTexts(p.page.locator("#tree summary"), ["shop", "messages", "style"]);
  assert.equal(await p.page.locator("#tree button").count(), Object.keys(shop).length);
  await assertUsable(p, "with a project");

  await p.page.locator("#project-locale").press("ArrowDown");
  await matches(p.output, /1\.250,5/);
  await p.page.locator("#project-sample").press("ArrowDown");
  await matches(p.output, /Members ship free/);
  await p.page.locator("#tree summary", { hasText: "style" }).press("Enter");
  await p.page.keyboard.press("Tab");
  await p.page.keyboard.press("Enter");
  await p.holds("File", shop["style/colours.css"]);
  await p.paste("File", "h1 { color: rgb(9, 9, 9) }");
  await hasColour(p, "rgb(9, 9, 9)");

  await p.button("layout.ftlh").press("Enter");
  await p.paste("File", "<#macro page>${absent}</#macro>");
  await matches(p.error, /absent.*layout\.ftlh, line 1.*last good result/);
  await p.button("receipt.pict.txt").press("Enter");
  await p.shows("Paid by <Cy>\n");
  await p.button("order.ftlh").press("Enter");
  await p.error.getByRole("button").press("Enter");
  await eventually(async () => assert.equal(await p.selection(), "absent"));

  await p.page.setViewportSize({ width: 320, height: 800 });
  await assertUsable(p, "with a project, on a phone");
});

test("a dropped folder of themes finds each theme and its parent", async (t) => {
  const p = await open(t);
  // Only the browser itself can put a folder in a drop.
  const browser = await p.page.context().newCDPSession(p.page);
  const data = { items: [], files: [folderOf("themes", themes)], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  }
  await hasTexts(p.page.locator("#project-root option"), ["themes/base/", "themes/mine/"]);
  await p.page.locator("#project-root").selectOption("themes/mine/");
  await p.settled();
  await hasColour(p, "rgb(0, 0, 255)");
  await hasTexts(p.page.locator("#title"), ["themes/base/login/login.ftl"]);
  await p.paste("File", '<h1>${msg("title")}!</h1>');
  await p.page.locator("#project-locale").selectOption("de");
  await p.shows("<h1>Anmelden!</h1>");
});

test("edits to a zip outlast a reload, a link, a download and another folder", async (t) => {
  const p = await open(t);
  await p.enter("FreeMarker", "my own", {});
  await p.drop("body", { "shop.zip": await zipOf({ ...shop, "../outside.ftlh": "" }) });
  await matches(p.page.locator("#trouble"), /left out of shop\.zip: \.\.\/outside\.ftlh/);
  await matches(p.output, /Hello, Ada/);
  await p.holds("File", shop["order.ftlh"]);
  await p.paste("File", "Mine, ${name}");
  await p.reload();
  await p.shows("Mine, Ada");

  const [download] = await Promise.all([p.page.waitForEvent("download"), p.button("Save zip").click()]);
  const saved = await JSZip.loadAsync(readFileSync(await download.path()));
  assert.deepEqual(Object.keys(saved.files).sort(), Object.keys(shop).sort());
  assert.equal(await saved.file("order.ftlh").async("string"), "Mine, ${name}");
  await (await open(t, { fragment: new URL(await p.shareLink()).hash })).shows("Mine, Ada");

  await p.drop("body", { "cut.zip": (await zipOf(shop)).subarray(0, 200) });
  await matches(p.page.locator("#trouble"), /cut\.zip cannot be opened/);
  await p.drop("body", { "other.zip": await zipOf({ "a.soy": "Another" }) });
  await p.shows("Another");
  await p.restore("Before you opened other.zip");
  await p.shows("Mine, Ada");
  await p.choose("FreeMarker");
  await p.shows("my own");
});

test("a folder that is too large to keep is asked for again, and its edits wait", async (t) => {
  const folder = folderOf("large", { "a.ftlh": "First", "photo.png": randomBytes(2_200_000) });
  const p = await open(t);
  await chooseFolder(p, folder);
  await matches(p.page.locator("#trouble"), /cannot keep “large”/);
  await p.holds("File", "First");
  await p.paste("File", "Second");
  await p.reload();
  await matches(p.page.locator("#project-wanted"), /“large” was not kept/);
  await chooseFolder(p, folder);
  await p.shows("Second");
});

test("a stored project opens, from saved work and from a link", async (t) => {
  const entries = {
    "proviso.playground": stored("saved-v1-project.json"),
    "proviso.playground.project": stored("saved-v1-project.txt"),
  };
  const prepare = (page) => page.addInitScript((all) => top === self && Object.assign(localStorage, all), entries);
  for (const options of [{ prepare }, { fragment: stored("link-v1-project.txt") }]) {
    await (await open(t, options)).shows("Edited: Bo owes 1.234,5");
  }
});
