// The parts of the page that know nothing of templates: messages, the theme and the panes' sizes.
import { button, byId, el, fill, focusWork } from "./dom.js";

/** Shows a message that stays until it is dismissed. */
export function trouble(message: string): void {
  const banner = byId("trouble");
  const dismiss = () => {
    banner.hidden = true;
    fill(banner);
    focusWork();
  };
  fill(banner, el("span", { role: "alert" }, message), button("Dismiss", dismiss));
  banner.hidden = false;
}

/** An error's message, but in plain words where it is the browser's own for a file that did not arrive. */
export function reasonOf({ message }: { message: string }): string {
  const isUnfetched = /^(Failed to fetch|NetworkError|Load failed|error loading dynamically|Importing a module)/;
  if (!isUnfetched.test(message)) return message;
  return "a part of the playground could not be fetched; check the connection, and reload the page";
}

const themeKey = "proviso.theme";

/** The theme follows the system's until the button is pressed. */
export function setUpTheme(): void {
  const toggle = byId("theme");
  const system = matchMedia("(prefers-color-scheme: dark)");
  const { style } = document.documentElement;
  const isDark = () => (style.colorScheme ? style.colorScheme === "dark" : system.matches);
  const show = () => toggle.setAttribute("aria-pressed", String(isDark()));
  system.onchange = show;
  toggle.onclick = () => {
    style.colorScheme = isDark() ? "light" : "dark";
    show();
    ignoringRefusal(() => localStorage.setItem(themeKey, style.colorScheme));
  };
  ignoringRefusal(() => style.setProperty("color-scheme", localStorage.getItem(themeKey)));
  show();
}

function ignoringRefusal(useStorage: () => void): void {
  try {
    useStorage();
  } catch {
    // Where storage is blocked, the theme lasts as long as the page.
  }
}

/** Lets each splitter be dragged, or moved with the arrow keys. It sets its parent's `--split`. */
export function setUpSplitters(): void {
  for (const splitter of document.querySelectorAll<HTMLElement>(".splitter")) {
    const parent = splitter.parentElement as HTMLElement;
    const upright = splitter.getAttribute("aria-orientation") === "vertical";
    let percent = Number.parseFloat(getComputedStyle(parent).getPropertyValue("--split"));
    const moveTo = (wanted: number) => {
      percent = Math.min(85, Math.max(15, wanted));
      parent.style.setProperty("--split", `${percent}%`);
      splitter.setAttribute("aria-valuenow", percent.toFixed());
    };
    moveTo(percent);
    splitter.tabIndex = 0;
    splitter.onpointerdown = (event) => {
      event.preventDefault();
      splitter.setPointerCapture(event.pointerId);
    };
    splitter.onpointermove = ({ pointerId, clientX, clientY }) => {
      if (!splitter.hasPointerCapture(pointerId)) return;
      const box = parent.getBoundingClientRect();
      moveTo(100 * (upright ? (clientX - box.left) / box.width : (clientY - box.top) / box.height));
    };
    splitter.onkeydown = ({ key }) => {
      moveTo(percent + ({ ArrowLeft: -5, ArrowUp: -5, ArrowRight: 5, ArrowDown: 5 }[key] ?? 0));
    };
  }
}

/** Lets a pane take its whole column. */
export function setUpEnlargers(): void {
  for (const toggle of document.querySelectorAll<HTMLElement>(".enlarge")) {
    toggle.title = toggle.ariaLabel ?? "";
    toggle.ariaPressed = "false";
    toggle.onclick = () => {
      toggle.ariaPressed = String(toggle.closest(".pane")?.classList.toggle("enlarged"));
    };
  }
}
