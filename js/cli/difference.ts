const CONTEXT = 2;
const MOST_SHOWN = 60;
const WIDTH = 160;
/** Past this many pairs of lines, all between the first change and the last is shown as replaced. */
const MOST_PAIRS = 16_000_000;

interface Edit {
  sign: " " | "-" | "+";
  text: string;
  /** In the new text. */
  line: number;
}

/** Shows how a text has changed, line by line. */
export function difference(before: string, after: string): string[] {
  const edits = editsOf(before.split("\n"), after.split("\n"));
  const isShown = (i: number) =>
    edits.slice(Math.max(0, i - CONTEXT), i + CONTEXT + 1).some(({ sign }) => sign !== " ");
  const shown = edits.flatMap((edit, i) => {
    if (!isShown(i)) return [];
    const line = `${edit.sign} ${shortened(edit, edits.slice(Math.max(0, i - MOST_SHOWN), i + MOST_SHOWN))}`;
    return i > 0 && isShown(i - 1) ? [line] : [`@@ line ${edit.line}`, line];
  });
  return shown.length > MOST_SHOWN
    ? [...shown.slice(0, MOST_SHOWN), `… ${shown.length - MOST_SHOWN} more lines`]
    : shown;
}

/** Finds the longest run of lines that both have in order. */
function editsOf(before: string[], after: string[]): Edit[] {
  const start = sharedStart(before, after);
  const end = sharedStart(before.slice(start).reverse(), after.slice(start).reverse());
  const [rows, columns] = [before.length - start - end, after.length - start - end];
  const kept = new Uint16Array(rows * columns > MOST_PAIRS ? 0 : rows * columns);
  const keptFrom = (i: number, j: number) => (i < rows && j < columns ? (kept[i * columns + j] ?? 0) : 0);
  for (let i = rows - 1; i >= 0 && kept.length > 0; i--) {
    for (let j = columns - 1; j >= 0; j--) {
      const isSame = before[start + i] === after[start + j];
      kept[i * columns + j] = isSame ? keptFrom(i + 1, j + 1) + 1 : Math.max(keptFrom(i + 1, j), keptFrom(i, j + 1));
    }
  }
  const edits: Edit[] = [];
  for (let i = -start, j = -start; i < rows + end || j < columns + end; ) {
    const [old, now] = [before[start + i] ?? "", after[start + j] ?? ""];
    const isSame = i < rows === j < columns && old === now;
    const isGone = i < rows && (j === columns || keptFrom(i + 1, j) >= keptFrom(i, j + 1));
    const sign = isSame ? " " : isGone ? "-" : "+";
    edits.push({ sign, text: sign === "+" ? now : old, line: start + j + 1 });
    if (sign !== "+") i++;
    if (sign !== "-") j++;
  }
  return edits;
}

function sharedStart(a: ArrayLike<string>, b: ArrayLike<string>): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Cuts a long line to where it parts from the most alike of the other side, and shows the blanks at a changed one's end. */
function shortened({ sign, text }: Edit, near: Edit[]): string {
  const line = sign === " " ? text : text.replace(/(?<![ \t])[ \t]+$/, (blanks) => "·".repeat(blanks.length));
  if (line.length <= WIDTH) return line;
  const others = near.filter((other) => sign !== " " && other.sign !== " " && other.sign !== sign);
  const from = Math.max(0, ...others.map((other) => sharedStart(text, other.text) - WIDTH / 4));
  return (from > 0 ? "…" : "") + line.slice(from, from + WIDTH) + (from + WIDTH < line.length ? "…" : "");
}
