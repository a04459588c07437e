import assert from "node:assert/strict";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, before } from "node:test";
import { launchBrowser } from "./browser.js";
import { root, serve } from "./server.js";

const patience = 30_000;

/** Retries an assertion until it holds, and fails with its last error if it never does. */
export async function eventually(check) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }
}

/** Waits until the texts of all that a locator finds are as expected. */
export const hasTexts = (locator, expected) =>
  eventually(async () => assert.deepEqual(await locator.allTextContents(), expected));

/** Waits until an element's text matches a pattern. */
export const matches = (locator, pattern) => eventually(async () => assert.match(await locator.textContent(), pattern));

/** A server of the test's own on loopback, which only counts who comes to it. */
export async function otherHost(t) {
  const host = { connections: 0 };
  const server = createServer().on("connection", (socket) => {
    host.connections++;
    socket.destroy();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close());
  return Object.assign(host, { url: `http://127.0.0.1:${server.address().port}/` });
}

/** In the page: no timer of several seconds fires, so a toast is still there however slow the machine is. */
function keepToasts() {
  const { setTimeout } = globalThis;
  globalThis.setTimeout = (run, delay, ...rest) => (delay > 5000 ? 0 : setTimeout(run, delay, ...rest));
}

/** The playground as a user works it. */
class Playground {
  constructor(page) {
    this.page = page;
    this.output = page.getByLabel("Output", { exact: true });
    this.error = page.locator("#error");
  }

  editor = (name) => this.page.getByRole("textbox", { name: name === "Template" ? /^Template/ : name, exact: true });
  button = (name) => this.page.getByRole("button", { name, exact: true });
  tab = (name) => this.page.getByRole("tab", { name, exact: true }).click();
  settled = () => this.page.waitForSelector("#output-pane[aria-busy=false]");
  shows = (expected) => hasTexts(this.output, [expected]);
  holds = (name, expected) => eventually(async () => assert.equal(await this.textOf(name), expected));
  focused = () => this.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  selection = () => this.page.evaluate(() => getSelection().toString());

  async textOf(name) {
    return (await this.editor(name).locator(".cm-line").allTextContents()).join("\n");
  }

  async choose(dialect) {
    await this.settled();
    await this.page.getByLabel("Dialect").selectOption({ label: dialect });
  }

  async paste(name, text) {
    await this.editor(name).focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.editor(name).evaluate((editor, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  /** Pastes a template and its data over whatever the dialect's editors held. */
  async enter(dialect, template, data) {
    await this.choose(dialect);
    await this.paste("Template", template);
    await this.paste("Data", typeof data === "string" ? data : JSON.stringify(data));
    await this.settled();
  }

  async openExample(title) {
    await this.button("Examples").click();
    await this.page.locator(".card", { has: this.page.getByText(title, { exact: true }) }).click();
    // A document is fetched first, and goes by its file's name.
    await matches(this.page.locator("#title"), new RegExp(`^${title}`, "i"));
    await this.settled();
  }

  async openFile(button, name, buffer) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(button).press("Enter")]);
    await chooser.setFiles({ name, buffer, mimeType: "application/octet-stream" });
  }

  /** Drops files, given as bytes or text by name. */
  async drop(selector, files) {
    const dataTransfer = await this.page.evaluateHandle(
      (entries) => {
        const transfer = new DataTransfer();
        for (const [name, bytes] of entries) transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      Object.entries(files).map(([name, bytes]) => [name, [...Buffer.from(bytes)]]),
    );
    await this.page.dispatchEvent(selector, "drop", { dataTransfer });
  }

  async download() {
    await this.settled();
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button("Download").click()]);
    return {
      name: download.suggestedFilename(),
      bytes: Buffer.concat(await (await download.createReadStream()).toArray()),
    };
  }

  async inNewTab() {
    const page = await this.page.context().newPage();
    await page.goto(this.page.url());
    return new Playground(page);
  }

  /** The versions in the history, newest first, each as "dialect | first words | reason". */
  async versions() {
    await this.button("History").click();
    await this.page.locator("dialog ol, dialog .empty").waitFor();
    const read = (rows) =>
      rows.map((row) =>
        Array.from(row.querySelectorAll("strong, code, p.note"), (part) => part.textContent).join(" | "),
      );
    const versions = await this.page.locator("dialog li").evaluateAll(read);
    await this.button("Close").click();
    return versions;
  }

  /** Restores the newest version that has this text in its row. */
  async restore(hasText) {
    await this.button("History").click();
    await this.page.locator("dialog li", { hasText }).first().getByRole("button", { name: "Restore" }).click();
  }

  /** Reloads once the page has stored everything, and so would not ask before leaving. */
  async reload() {
    await this.page.waitForFunction(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
    await this.page.reload();
    await this.settled();
  }

  async addPartial(name, text) {
    await this.tab("Partials");
    await this.button("+ Add partial").click();
    await this.page.keyboard.type(name);
    await this.paste("Partial", text);
  }

  async shareLink() {
    await this.button("Share").click();
    const link = await this.page.getByLabel("Link", { exact: true }).inputValue();
    await this.button("Close").click();
    return link;
  }
}

/**
 * Serves dist/playground from a sub-path for a file's tests. The function that it returns opens it in a fresh profile,
 * and fails the test if the page throws or asks for anything from elsewhere.
 */
export function usePlayground() {
  let browser;
  let server;
  before(async () => {
    server = await serve({ folder: join(root, "dist/playground"), base: "/tools/proviso/" });
    browser = await launchBrowser();
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });

  return async (t, { fragment = "", prepare, wait = true, ...options } = {}) => {
    const url = `${server.url}/tools/proviso/`;
    const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
    const page = await context.newPage();
    const faults = [];
    context.setDefaultTimeout(patience);
    // Playwright starts to catch file choosers when it first has a listener, and a key can be quicker than that.
    page.on("filechooser", () => {});
    page.on("pageerror", (error) => faults.push(error.message));
    context.on(
      "response",
      (reply) =>
        reply
          .url()
          .replace(/^blob:.*/, url)
          .startsWith(url) || faults.push(reply.url()),
    );
    t.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    await context.addInitScript(keepToasts);
    await prepare?.(page);
    await page.goto(url + fragment, { waitUntil: "domcontentloaded" });
    const playground = Object.assign(new Playground(page), { url });
    if (wait) await playground.settled();
    return playground;
  };
}
