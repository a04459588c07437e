type Child = Node | string | false | undefined;

/** Makes an element. Children that are strings stay text. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  Object.assign(element, typeof properties === "string" ? { className: properties } : properties);
  fill(element, ...children);
  return element;
}

/** Replaces an element's children. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function button(label: Child, onclick: () => unknown, className = ""): HTMLButtonElement {
  return el("button", { type: "button", className, onclick }, label);
}

/**
 * Fills a picker, unless it has those options already: that would close it under the user's hand. What is chosen
 * stays on offer even if it has gone, so that the picker does not claim another.
 */
export function offer(select: HTMLSelectElement, values: string[], chosen: string, group?: HTMLElement): void {
  const wanted = el("select", {}, ...values.map((value) => el("option", { value }, value)), group);
  if (chosen && ![...wanted.options].some(({ value }) => value === chosen)) wanted.append(new Option(chosen, chosen));
  if (wanted.innerHTML !== select.innerHTML) fill(select, ...wanted.children);
  select.value = chosen;
  if (select.selectedIndex < 0) select.selectedIndex = 0;
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  el("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}

/** An element of index.html. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as Type;
}

/** Gives the focus a place to go when the control that had it leaves the page. */
export function focusWork(): void {
  const editor = byId("template-editor");
  (editor.hidden ? byId("import-template") : editor.querySelector<HTMLElement>("[role=textbox]"))?.focus();
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : nouns}`;
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
