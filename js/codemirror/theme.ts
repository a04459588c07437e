import { EditorView } from "@codemirror/view";
import type { TokenType } from "../types.js";

/** The colour of each mark on a light and on a dark editor. The custom property `--proviso-<name>` overrides both. */
const colours: Record<TokenType | "skipped", [light: string, dark: string]> = {
  delimiter: ["#9a3f8f", "#e59ad8"],
  keyword: ["#7434c9", "#c4a5ff"],
  function: ["#1757c2", "#86b6ff"],
  variable: ["#0a6b70", "#66d4cf"],
  property: ["#0a6b70", "#66d4cf"],
  string: ["#2c6e1f", "#a2d683"],
  number: ["#a34a00", "#f5b375"],
  operator: ["#9a3f8f", "#e59ad8"],
  comment: ["#646b78", "#99a1b0"],
  skipped: ["#6a707c", "#8d94a2"],
};

const rules = Object.entries(colours).flatMap(([name, [light, dark]]) => {
  const inner = name === "skipped" ? " *" : "";
  const selector = (scheme: string) => `&${scheme} .cm-proviso-${name}, &${scheme} .cm-proviso-${name}${inner}`;
  return [
    [selector("light"), { color: `var(--proviso-${name}, ${light})` }],
    [selector("dark"), { color: `var(--proviso-${name}, ${dark})` }],
  ];
});

export const theme = EditorView.baseTheme({
  ...Object.fromEntries(rules),
  ".cm-proviso-comment": { fontStyle: "italic" },
  // Hatching shows what was skipped without taking the text below a readable contrast.
  ".cm-proviso-skipped": { background: "repeating-linear-gradient(135deg, #8882 0 1px, transparent 1px 5px)" },
  ".cm-proviso-values, .cm-proviso-help": {
    padding: "4px 8px",
    maxWidth: "min(36em, 90vw)",
    fontFamily: "monospace",
    overflowWrap: "anywhere",
  },
});
