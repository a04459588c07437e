// A select goes on showing its chosen option when that is hidden. So the choice is taken off, and parked here.

const parked = new WeakMap<HTMLSelectElement, HTMLOptionElement>();

/** The option that a select had chosen until it was hidden, unless another has been chosen since. */
export function parkedOption(select: HTMLSelectElement): HTMLOptionElement | undefined {
  const option = parked.get(select);
  if (option && (select.selectedIndex >= 0 || !select.contains(option))) parked.delete(select);
  return parked.get(select);
}

/** Takes a select's choice off if that is hidden, and puts it back if not. */
export function parkChoice(select: HTMLSelectElement, isHidden: (option: Element) => boolean): void {
  const option = parkedOption(select) ?? select.selectedOptions[0];
  if (!option) return;
  if (isHidden(option)) {
    parked.set(select, option);
    select.selectedIndex = -1;
  } else if (parked.delete(select)) {
    option.selected = true;
  }
}
