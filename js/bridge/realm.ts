/** Names a value's built-in class. Unlike `instanceof`, this holds for a value from another realm. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}
