import { type Attributes, override, stillHas } from "./overrides.js";

/** The attributes that are wanted on elements, by who wants them, so that one owner can change its mind alone. */
export class Claims {
  private readonly byOwner = new Map<object, Element[]>();
  private readonly byElement = new Map<Element, Map<object, Attributes>>();
  private readonly applied = new Map<Element, Attributes>();
  private readonly touched = new Set<Element>();

  /** Replaces all that an owner wants. */
  set(owner: object, wanted: [Element, Attributes][]): void {
    for (const element of this.byOwner.get(owner) ?? []) {
      this.byElement.get(element)?.delete(owner);
      this.touched.add(element);
    }
    this.byOwner.delete(owner);
    if (wanted.length > 0)
      this.byOwner.set(
        owner,
        wanted.map(([element]) => element),
      );
    for (const [element, attributes] of wanted) {
      const owners = this.byElement.get(element) ?? new Map<object, Attributes>();
      this.byElement.set(element, owners.set(owner, { ...owners.get(owner), ...attributes }));
      this.touched.add(element);
    }
  }

  /** `others` are elements that have overrides from elsewhere, as a clone does. */
  dropAll(others: Iterable<Element>): void {
    for (const element of [...this.applied.keys(), ...others]) this.touched.add(element);
    this.byOwner.clear();
    this.byElement.clear();
  }

  /** Changes the page. Where owners differ, to have an attribute wins over not to. */
  apply(): void {
    for (const element of this.touched) {
      const merged: Attributes = {};
      for (const attributes of this.byElement.get(element)?.values() ?? []) {
        for (const [name, value] of Object.entries(attributes)) merged[name] ??= value;
      }
      if (!stillHas(element, this.applied.get(element), merged)) override(element, merged);
      if (Object.keys(merged).length > 0) this.applied.set(element, merged);
      else this.applied.delete(element);
    }
    this.touched.clear();
  }
}
