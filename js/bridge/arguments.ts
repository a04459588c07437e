const stringOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Reads a host function's arguments. An integer whose digits a double would change becomes a BigInt. */
export function parseArguments(json: string): unknown[] {
  if (!/\d{16}/.test(json)) return JSON.parse(json);
  // Before Node 21 a reviver is not shown a number's text, so each number gives way to its place in a list.
  const numbers: (number | bigint)[] = [];
  const indexed = json.replace(stringOrNumber, (token) =>
    token.startsWith('"') ? token : String(numbers.push(numberOf(token)) - 1),
  );
  return JSON.parse(indexed, (_, value) => (typeof value === "number" ? numbers[value] : value));
}

function numberOf(text: string): number | bigint {
  return /^-?\d{16,}$/.test(text) && String(Number(text)) !== text ? BigInt(text) : Number(text);
}
