import { filledName } from "../documents/names.js";
import { plainOptions } from "../engine/request.js";
import { modes, translates, usesFixture, type Work } from "../work/work.js";

/** A module for Node that prints or writes what the playground shows. */
export function javaScriptCode(work: Work): string {
  const { dialect } = modes[work.mode];
  const reader = usesFixture(work) ? "fixture" : "jsonText";
  const json = (text: string) => `${reader}(${literal(text)})`;
  const globals = work.globals.trim() ? json(work.globals) : undefined;
  const isDocument = work.mode === "document";
  const files = isDocument ? 'import { readFile, writeFile } from "node:fs/promises";\n' : "";
  const start = (from: string) => `${files}import { ${reader}, load } from "${from}";

const engine = await load();

const source = ${isDocument ? `await readFile(${JSON.stringify(work.title)})` : literal(work.template)};

const data = ${json(work.data.trim() ? work.data : "{}")};
`;

  if (dialect === "haplo") {
    const isForm = work.mode === "form";
    const options = object({ externalData: globals, live: isForm ? "true" : undefined });
    const call = isForm ? "form(source).evaluate" : "condition(source).test";
    return `${start("proviso/forms")}\nconsole.log(engine.${call}(data${options && `, ${options}`}));\n`;
  }

  const { partials, ...plain } = plainOptions(work);
  const named = Object.entries(partials ?? {}).map(([name, text]) => [JSON.stringify(name), literal(text)]);
  const options = object({
    ...Object.fromEntries(
      Object.entries({ dialect: isDocument ? undefined : dialect, ...plain }).map(([key, value]) => [
        key,
        JSON.stringify(value),
      ]),
    ),
    partials: object(Object.fromEntries(named), "  "),
    globals,
    messages: translates(work.mode) && work.messages.trim() ? `engine.parseJSON(${literal(work.messages)})` : undefined,
    settings: work.settings.trim() && `engine.parseJSON(${literal(work.settings)})`,
  });
  const last = isDocument
    ? `await writeFile(${JSON.stringify(filledName(work))}, engine.renderDocument(source, data, options));`
    : "console.log(engine.render(source, data, options));";
  return `${start("proviso")}\nconst options = ${options || "{}"};\n\n${last}\n`;
}

/** A template literal would turn a raw CR into LF. */
function literal(text: string): string {
  return `\`${text.replace(/[\\`]|\$\{/g, "\\$&").replaceAll("\r", "\\r")}\``;
}

/** An object literal of the entries that have code, or "" if none has. */
function object(entries: Record<string, string | undefined>, indent = ""): string {
  const lines = Object.entries(entries).flatMap(([key, code]) => (code ? `${indent}  ${key}: ${code},\n` : []));
  return lines.length > 0 ? `{\n${lines.join("")}${indent}}` : "";
}
