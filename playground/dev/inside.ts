// Runs in the previewed page, before its own scripts. That page has no origin, so it speaks only by messages.
export interface Report {
  /** Where in the output the element that was clicked starts. */
  offset?: number;
  scroll?: [x: number, y: number];
}

const report = (message: Report) => parent.postMessage(message, location.origin);
const kept = /^scroll (\S+) (\S+)$/.exec(window.name);

addEventListener("load", () => {
  if (kept) scrollTo({ left: Number(kept[1]), top: Number(kept[2]), behavior: "instant" });
  addEventListener("scroll", () => report({ scroll: [scrollX, scrollY] }));
});

addEventListener(
  "click",
  (event) => {
    const target = event.target as Element;
    // A link would lead to a server that is not there.
    if (target.closest("a[href], area[href]")) event.preventDefault();
    const offset = target.closest("[data-proviso]")?.getAttribute("data-proviso");
    if (offset && event.isTrusted) report({ offset: Number(offset) });
  },
  { capture: true },
);

addEventListener("submit", (event) => event.preventDefault(), { capture: true });
