import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launchBrowser } from "../support/browser.js";
import { takeSample, testEverySampleTaken } from "../support/docs.js";
import { serve } from "../support/server.js";

const server = await serve();
const browser = await launchBrowser();
after(async () => {
  await browser.close();
  server.close();
});

const sample = (language, text) => takeSample("docs/forms.md", language, text).code;

async function open(html) {
  server.pages["/index.html"] = `<!doctype html>${html}`;
  const page = await browser.newPage();
  await page.goto(server.url);
  return page;
}

test("the README's form asks a company for its VAT number", async () => {
  const page = await open(takeSample("README.md", "html").code);
  const isValid = () => page.evaluate(() => document.forms[0].checkValidity());
  await page.getByLabel("VAT number").waitFor({ state: "hidden" });
  assert.equal(await isValid(), true);
  await page.getByLabel("company").check();
  await page.getByLabel("VAT number").waitFor();
  assert.equal(await isValid(), false);
});

test("the manual's plain page requires a vet for three pets", async () => {
  const page = await open(sample("html", "I have a pet"));
  await page.getByLabel("How many?").waitFor({ state: "hidden" });
  await page.getByLabel("I have a pet").check();
  await page.getByLabel("How many?").fill("3");
  await page.locator("[name=vet]:required").waitFor();
});

test("the manual's drawn form takes its styles, and posts its answers", async () => {
  const guests = { type: "integer", path: "guests", label: "Guests", required: true };
  server.pages["/booking.json"] = JSON.stringify({ elements: [guests] });
  const page = await open(`<style>${sample("css")}</style>${sample("html", "booking.json")}`);
  await page.getByLabel("Guests").fill("4");
  assert.equal(await page.locator("label").evaluate((label) => getComputedStyle(label, "::after").content), '" *"');
  const [request] = await Promise.all([page.waitForRequest("**/bookings"), page.getByText("Book").click()]);
  assert.deepEqual(request.postDataJSON(), { guests: 4 });
});

testEverySampleTaken("README.md");
testEverySampleTaken("docs/forms.md");
