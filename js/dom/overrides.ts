/** Attributes' values by name, where null is none. "display" stands for the inline style. */
export type Attributes = Record<string, string | null>;

/** Holds what the page had. It is in the page itself so that a clone of a hidden row can be put back too. */
const SAVED = "data-proviso-saved";

export const overridden = ["hidden", "disabled", "required", "aria-required", "aria-invalid"];

// The hidden attribute alone loses to any rule of the page that sets display.
export const concealed = { hidden: "", display: "none" };

/** A page has few different texts in that attribute, and each is read many times. */
const parsed = new Map<string, Readonly<Attributes>>();
const MOST_PARSED = 100;

function savedOf(element: Element): Readonly<Attributes> {
  const text = element.getAttribute(SAVED) ?? "";
  return parsed.get(text) ?? parse(text);
}

function parse(text: string): Attributes {
  const saved: Attributes = {};
  const written = new URLSearchParams(text);
  for (const name of [...overridden, "display"]) {
    const entry = written.get(name);
    if (entry !== null) saved[name] = entry === "" ? null : entry.slice(1);
  }
  if (parsed.size >= MOST_PARSED) parsed.clear();
  parsed.set(text, saved);
  return saved;
}

function save(element: Element, saved: Attributes): void {
  const entries = Object.entries(saved).map(([name, value]) => [name, value === null ? "" : `:${value}`]);
  write(element, SAVED, String(new URLSearchParams(entries)) || null);
}

function read(element: Element, name: string): string | null {
  if (name !== "display") return element.getAttribute(name);
  return (element as HTMLElement).style.getPropertyValue(name) || null;
}

function write(element: Element, name: string, value: string | null, priority = ""): void {
  if (name === "display") {
    // Through the CSSOM, which a content security policy allows.
    (element as HTMLElement).style.setProperty(name, value, priority);
    if (element.getAttribute("style") === "") element.removeAttribute("style");
  } else if (value === null) {
    element.removeAttribute(name);
  } else if (value !== element.getAttribute(name)) {
    element.setAttribute(name, value);
  }
}

/** The value that the page itself gave an attribute. */
export function pageValue(element: Element, name: string): string | null {
  const saved = savedOf(element)[name];
  return saved === undefined ? element.getAttribute(name) : saved;
}

/** Notes that the page has just set or removed an attribute, which may be overridden. */
export function notePageChange(element: Element, name: string): void {
  const saved = savedOf(element);
  if (Object.hasOwn(saved, name)) save(element, { ...saved, [name]: element.getAttribute(name) });
}

/** The elements of a form that have overrides. */
export const overriddenIn = (form: HTMLFormElement) => form.querySelectorAll(`[${SAVED}]`);

/** Reports whether an element that was given `before` needs nothing done to have `attributes`. */
export function stillHas(element: Element, before: Attributes | undefined, attributes: Attributes = {}): boolean {
  const names = Object.keys(attributes);
  if (!before || Object.keys(before).length !== names.length) return false;
  return names.every((name) => before[name] === attributes[name] && read(element, name) === attributes[name]);
}

/** Sets attributes in place of the page's own, and puts back those that were set before and are not now. */
export function override(element: Element, attributes: Attributes = {}): void {
  const saved = { ...savedOf(element) };
  for (const [name, value] of Object.entries(saved)) {
    if (name in attributes) continue;
    write(element, name, value);
    delete saved[name];
  }
  for (const [name, value] of Object.entries(attributes)) {
    if (!(name in saved)) saved[name] = read(element, name);
    write(element, name, value, "important");
  }
  save(element, saved);
}
