import { button, el } from "../dom.js";

/** A list that draws one page of its entries, and more when asked. `draw` makes an `li`. */
export function pagedList<Entry>(
  className: string,
  entries: Entry[],
  draw: (entry: Entry, i: number) => Node,
  pageSize = 100,
): HTMLElement {
  const list = el("ol", className);
  const addPage = (from: number) => {
    list.append(...entries.slice(from, from + pageSize).map((entry, i) => draw(entry, from + i)));
    if (from + pageSize >= entries.length) return;
    const showMore = () => {
      more.remove();
      addPage(from + pageSize);
      Object.assign(list.children[from + pageSize] as HTMLElement, { tabIndex: -1 }).focus();
    };
    const more = el("li", "more", button("Show more", showMore));
    list.append(more);
  };
  addPage(0);
  return list;
}
