// The page of `proviso dev`.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { assertUsable } from "../support/access.js";
import { launchBrowser } from "../support/browser.js";
import { shop, startDev, themes } from "../support/dev.js";
import { eventually, hasTexts, matches } from "../support/playground.js";
import { newFolder, writeFiles } from "../support/project.js";

let browser;
before(async () => {
  browser = await launchBrowser();
});
after(() => browser.close());

async function open(t, folder, query = "", options = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(`${await startDev(t, [folder])}/${query}`);
  const settled = () => page.waitForSelector("#output-pane[aria-busy=false]", { state: "attached" });
  await settled();
  const frame = page.frameLocator("iframe[title=Preview]");
  const picker = (name) => page.getByRole("combobox", { name });
  const has = (selector, read, expected) =>
    eventually(async () => assert.equal(await frame.locator(selector).evaluate(read), expected));
  return { page, frame, picker, has, settled };
}

const colour = (element) => getComputedStyle(element).color;

test("the pickers choose what is shown, by keyboard, and the address keeps them", async (t) => {
  const { page, frame, picker, has, settled } = await open(t, newFolder(shop));
  await has("h1", colour, "rgb(0, 128, 0)");
  await has("img", (image) => image.naturalWidth, 40);
  await matches(page.locator("#why"), /member \(false\) is true/);
  await assertUsable({ page }, "with a page");

  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await settled();
  };
  await press("Tab", "Tab", "Tab", "Tab", "ArrowDown");
  await hasTexts(frame.locator("#total"), ["1.250,5"]);
  await press("Tab", "ArrowDown");
  await has("html", () => innerWidth, 375);
  await picker("Sample").press("ArrowDown");
  await hasTexts(frame.locator("#member"), ["Members ship free."]);
  await page.reload();
  await hasTexts(frame.locator("h1"), ["Hello, Bo"]);
  await has("html", () => innerWidth, 375);

  await page.getByRole("button", { name: "Find scenarios" }).press("Enter");
  await matches(page.locator("#status"), /2 generated scenarios/);
  await picker("Sample").press("End");
  await matches(page.locator("#why"), /member \(false\) is true/);
  await hasTexts(frame.locator("h1"), ["Hello, Bo"]);

  await picker("Template").press("End");
  await matches(frame.locator("pre"), /^Paid by <Cy>/);
});

test("a click in the page, in the text or in Why leads to the source line", async (t) => {
  const crlf = Object.entries(shop).map(([path, text]) => [path, text.replaceAll("\n", "\r\n")]);
  const { page, frame } = await open(t, newFolder(Object.fromEntries(crlf)));
  const isAt = async (place, line) => {
    await hasTexts(page.locator("#source-place"), [place]);
    await hasTexts(page.locator("#source .cm-activeLine"), [line]);
  };
  await frame.getByText("on its way").click();
  await isAt("order.ftlh, line 4", "<p>Your order is on its way.</p>");
  await frame.getByAltText("Logo").click();
  await isAt("layout.ftlh, line 4", '<img src="/style/logo.svg" alt="Logo">');
  await page.getByRole("button", { name: "Text" }).click();
  await page.locator(".printed", { hasText: "Ada" }).click();
  await isAt("order.ftlh, line 3", "<h1>Hello, ${name}</h1>");
  await page.locator("#why .place").first().press("Enter");
  await hasTexts(page.locator("#source-place"), ["order.ftlh, line 5"]);
});

test("it follows edits, keeps its place, and shows an error over the last good page", async (t) => {
  const folder = newFolder(shop);
  const { page, frame, has, settled } = await open(t, folder, "?template=order.ftlh&sample=member");
  await has("html", () => document.readyState, "complete");
  await page.evaluate(() => addEventListener("message", ({ data }) => Object.assign(globalThis, { reported: data })));
  await frame.locator("html").evaluate(() => scrollTo(0, 900));
  await page.waitForFunction(() => globalThis.reported?.scroll[1] === 900);

  writeFiles(folder, { "layout.ftlh": shop["layout.ftlh"].replace("The shop", "Our shop") });
  await hasTexts(frame.locator("footer"), ["Our shop"]);
  await has("html", () => scrollY, 900);
  writeFiles(folder, { "style/colours.css": "h1 { color: rgb(9, 9, 9) }" });
  await has("h1", colour, "rgb(9, 9, 9)");

  writeFiles(folder, { "order.ftlh": shop["order.ftlh"].replace("${name}", "${nmae}") });
  await matches(page.locator("#error"), /nmae.*order\.ftlh, line 3.*last good result/);
  await settled();
  await hasTexts(frame.locator("h1"), ["Hello, Bo"]);
  await page.getByRole("tab", { name: "Problems" }).click();
  await matches(page.locator("#problems"), /nmae/);
  await assertUsable({ page }, "with an error");

  writeFiles(folder, { "order.ftlh": shop["order.ftlh"], "order.member.json": '{ "name": ' });
  await matches(page.locator("#error"), /the sample "member" is missing or broken/);
  await page.locator("#problems .place", { hasText: "order.member.json" }).click();
  await matches(page.locator("#source .cm-content"), /^{ "name": $/);
  writeFiles(folder, { "order.member.json": '{ "name": "Di", "member": true, "total": 1 }' });
  await hasTexts(frame.locator("h1"), ["Hello, Di"]);
  await hasTexts(page.locator("#error"), [""]);
});

test("the gallery shows every template in every state, on a phone too", async (t) => {
  const folder = newFolder({ ...shop, "broken.ftlh": "${absent}" });
  const options = { colorScheme: "dark", viewport: { width: 320, height: 1500 } };
  const { page, frame } = await open(t, folder, "?template=order.ftlh", options);
  await assertUsable({ page }, "on a phone");
  await page.getByRole("button", { name: "Gallery" }).press("Enter");
  const links = page.locator("#gallery a");
  await hasTexts(links, ["broken.ftlh", "order.ftlh: default", "order.ftlh: member", "receipt.pict.txt: default"]);
  await matches(page.locator("#gallery .failure"), /absent/);
  const card = page.frameLocator('iframe[title="order.ftlh: member"]');
  await hasTexts(card.locator("h1"), ["Hello, Bo"]);
  writeFiles(folder, { "order.ftlh": shop["order.ftlh"].replace("Hello", "Hi") });
  await hasTexts(card.locator("h1"), ["Hi, Bo"]);
  await assertUsable({ page }, "in the gallery");

  await links.nth(2).press("Enter");
  await hasTexts(frame.locator("h1"), ["Hi, Bo"]);
  await page.goBack();
  await links.first().waitFor();
});

test("a theme has its parent's pages, styles and messages", async (t) => {
  const { frame, has, picker } = await open(t, join(newFolder(themes), "mine"), "?template=login/login.ftl");
  await hasTexts(frame.locator("h1"), ["Sign in"]);
  await has("h1", colour, "rgb(0, 0, 255)");
  await picker("Locale").selectOption("de");
  await hasTexts(frame.locator("h1"), ["Anmelden"]);
});

test("a page's scripts run, and cannot read the project", async (t) => {
  const script = `
    const tries = [
      () => fetch("/.proviso/ask/outline", { method: "POST", body: "[]" }),
      () => fetch("/style/mail.css"),
      () => parent.document.title,
      () => import("/" + ["private", "js"].join(".")),
    ];
    const outcomes = await Promise.allSettled(tries.map(async (attempt) => attempt()));
    document.querySelector("p").textContent = outcomes.map(({ status }) => status).join(" ");`;
  const files = { "page.ftlh": '<p></p><script type="module" src="page.js"></script>', "page.js": script };
  const { frame } = await open(t, newFolder({ ...shop, ...files, "private.js": "" }), "?template=page.ftlh");
  await hasTexts(frame.locator("p"), ["rejected rejected rejected rejected"]);
});
