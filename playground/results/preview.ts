import { el, fill } from "../dom.js";

const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; form-action 'none'";

// A link opens a new window, which the sandbox refuses, so the frame never leaves the preview.
const head = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}"><base target="_blank">
<style>:where(body) { margin: 16px; font: 14px/1.5 system-ui, sans-serif; color: #1c1e26; overflow-wrap: break-word }
html:focus-visible { outline: 0 } html:focus-visible::after { content: ""; position: fixed; inset: 0; border: 2px solid #4f46d8; pointer-events: none }
:where(table) { border-collapse: collapse } :where(td, th) { padding: 2px 12px 2px 0; text-align: left }</style>`;

/** Shows markup in a frame that runs no script, has no origin, and may fetch nothing. */
export class Preview {
  readonly element = el("div", "preview");
  #wanted: string | undefined;
  #loading = false;

  constructor(private readonly title: string) {}

  show(html: string): void {
    if (html === this.#wanted) return;
    this.#wanted = html;
    if (!this.#loading) this.#load(html);
  }

  /** Says that a page is on its way, unless there is one to look at meanwhile. */
  expect(): void {
    if (!this.element.firstChild)
      fill(this.element, el("p", { className: "empty", role: "status" }, "Drawing the preview…"));
  }

  clear(): void {
    this.#wanted = undefined;
    this.#loading = false;
    fill(this.element);
  }

  // Each page gets a new frame, behind the last until it is ready. Reusing one would flicker, and fill the history.
  #load(html: string): void {
    const frame = el("iframe", { title: "Loading", srcdoc: head + withoutConnections(html) });
    frame.setAttribute("sandbox", "");
    frame.onload = () => {
      frame.onload = null;
      if (frame.parentNode !== this.element) return;
      frame.nextSibling?.remove();
      frame.title = this.title;
      this.#loading = false;
      if (this.#wanted !== html) this.#load(this.#wanted ?? "");
    };
    this.#loading = true;
    this.element.prepend(frame);
  }
}

/** The policy does not cover the connections that a browser opens ahead of need. */
function withoutConnections(html: string): string {
  const page = new DOMParser().parseFromString(html, "text/html");
  for (const element of page.querySelectorAll("script, link, base, meta, iframe, frame, template")) element.remove();
  for (const link of page.querySelectorAll("a[href], area[href]")) link.setAttribute("href", "about:blank");
  for (const link of page.querySelectorAll("[target]")) link.removeAttribute("target");
  // Tab passes over a page with nothing to stop at, which then cannot be scrolled.
  page.documentElement.tabIndex = 0;
  return page.documentElement.outerHTML;
}
