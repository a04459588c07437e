import { el, fill } from "../dom.js";
import type { Report } from "./inside.js";

/** Milliseconds that a page may wait for a slow resource before it is shown as it is. */
const patience = 700;

/** Shows a page of the server's at some width. Its scripts run, but it has no origin. */
export class Stage {
  readonly element = el("div", "preview stage");
  #width = 0;
  #scroll = [0, 0];

  constructor(private readonly title: string) {
    new ResizeObserver(() => this.#fit()).observe(this.element);
  }

  /** In pixels. With 0, it is the stage's own. */
  set width(width: number) {
    this.#width = width;
    this.#fit();
  }

  /** Reports clicks, and from now on keeps the scroll position from one page to the next. */
  listen(onClick: (offset: number) => void): void {
    addEventListener("message", ({ source, data }: MessageEvent<Report | null>) => {
      if (source !== (this.element.lastChild as HTMLIFrameElement | null)?.contentWindow) return;
      if (Array.isArray(data?.scroll)) this.#scroll = data.scroll.map(Number);
      if (typeof data?.offset === "number") onClick(data.offset);
    });
  }

  /** The new frame stays behind the last until it is ready. Reusing one would flicker, and fill the history. */
  show(src: string): Promise<void> {
    const frame = el("iframe", { title: "Loading", name: `scroll ${this.#scroll.join(" ")}`, src });
    frame.setAttribute("sandbox", "allow-scripts allow-forms");
    this.element.prepend(frame);
    return new Promise((resolve) => {
      const present = () => {
        while (frame.nextSibling) frame.nextSibling.remove();
        frame.title = this.title;
        resolve();
      };
      frame.onload = present;
      setTimeout(present, patience);
    });
  }

  rewind(): void {
    this.#scroll = [0, 0];
  }

  clear(): void {
    fill(this.element);
  }

  #fit(): void {
    const room = this.element.clientWidth;
    if (room === 0) return;
    const width = this.#width || room;
    this.element.style.setProperty("--width", `${width}px`);
    this.element.style.setProperty("--scale", String(Math.min(1, room / width)));
  }
}
