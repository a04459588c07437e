// Passing messages. The newest is shown, and an Undo that it covers comes back once it has been used. The toast is at
// the end of the page, but to the Tab key its Undo comes straight after the control that caused it.
import { button, byId, el, fill, focusWork } from "./dom.js";

const milliseconds = 15_000;

interface Toast {
  message: string;
  undo?: () => void;
}

let toasts: Toast[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;
let cause: Element | null = null;

/** Shows a passing message, with a way back if there is one. */
export function toast(message: string, undo?: () => void): void {
  show([...toasts.filter((one) => one.undo), { message, undo }]);
  // By then the caller has put the focus where it belongs.
  queueMicrotask(() => {
    cause = document.activeElement;
  });
}

export function withdrawUndos(): void {
  show([]);
}

export function setUpToasts(): void {
  addEventListener("keydown", (event) => {
    const undo = byId("toast").querySelector("button");
    if (event.key !== "Tab" || event.defaultPrevented || !undo) return;
    if (event.target === undo) {
      // Tab itself then moves on from the cause.
      returnFocus();
      if (event.shiftKey) event.preventDefault();
    } else if (event.target === cause && !event.shiftKey) {
      event.preventDefault();
      undo.focus();
    }
  });
}

function show(next: Toast[]): void {
  toasts = next;
  const region = byId("toast");
  const { message, undo } = toasts.at(-1) ?? {};
  const takeBack = () => {
    show(toasts.slice(0, -1));
    undo?.();
    returnFocus();
  };
  fill(region, message && el("div", {}, el("span", {}, message), undo && button("Undo", takeBack)));
  clearTimeout(timer);
  const expire = () => {
    if (region.matches(":hover, :focus-within")) timer = setTimeout(expire, milliseconds);
    else show(undo ? [] : toasts.slice(0, -1));
  };
  if (message) timer = setTimeout(expire, undo ? milliseconds : milliseconds / 2);
}

function returnFocus(): void {
  if (cause instanceof HTMLElement) cause.focus();
  if (document.activeElement !== cause || cause === document.body) focusWork();
  cause = document.activeElement;
}
