import { filledName } from "../documents/names.js";
import { plainOptions } from "../engine/request.js";
import { isHaplo, modes, translates, usesFixture, type Work } from "../work/work.js";

const formats = { text: "engine.Text", xml: "engine.XML" };
const orFail = "if err != nil {\n\t\tlog.Fatal(err)\n\t}";

/** A program that prints or writes what the playground shows. */
export function goCode(work: Work): string {
  const statements = isHaplo(work.mode) ? haploStatements(work) : templateStatements(work);
  const usesJSON = !isHaplo(work.mode) && unmarshalled(work).length > 0;
  const isDocument = work.mode === "document";
  const imports = [usesJSON && "encoding/json", !isDocument && "fmt", "log", isDocument && "os"];
  return `package main

import (
${imports.flatMap((name) => (name ? `\t"${name}"` : [])).join("\n")}

\t"github.com/proviso-engine/proviso/engine"
)

const ${isDocument ? `file = ${JSON.stringify(work.title)}` : `source = ${literal(work.template)}`}

${usesFixture(work) ? "var" : "const"} data = ${input(work, work.data.trim() ? work.data : "{}")}

func main() {
\t${statements.join("\n\t")}
}
`;
}

function templateStatements(work: Work): string[] {
  const { format, escaping, partials, locale, timeZone, entry, quirks } = plainOptions(work);
  const fields = {
    Format: format && formats[format],
    Escaping: escaping && "engine.OriginalEscaping",
    Locale: locale && JSON.stringify(locale),
    TimeZone: timeZone && JSON.stringify(timeZone),
    Entry: entry && JSON.stringify(entry),
    Quirks: quirks && "true",
    Globals: work.globals.trim() && input(work, work.globals),
    Partials: partials && "map[string]string{}",
  };
  const isDocument = work.mode === "document";
  const rendering = isDocument
    ? [
        "source, err := os.ReadFile(file)",
        orFail,
        "output, err := engine.RenderDocument(source, data, options)",
        orFail,
        `err = os.WriteFile(${JSON.stringify(filledName(work))}, output, 0o666)`,
        orFail,
      ]
    : ["output, err := engine.Render(source, data, options)", orFail, "fmt.Println(output)"];
  return [
    `options := engine.Options{${isDocument ? "" : `Dialect: engine.${modes[work.mode].label}`}}`,
    ...Object.entries(fields).flatMap(([name, code]) => (code ? `options.${name} = ${code}` : [])),
    ...work.partials.map(({ name, text }) => `options.Partials[${JSON.stringify(name)}] = ${literal(text)}`),
    ...unmarshalled(work),
    ...rendering,
  ];
}

/** The statements that fill in the options that are JSON. */
function unmarshalled({ mode, settings, messages }: Work): string[] {
  return Object.entries({ Settings: settings, Messages: translates(mode) ? messages : "" })
    .filter(([, text]) => text.trim())
    .map(
      ([name, text]) =>
        `if err := json.Unmarshal([]byte(${literal(text)}), &options.${name}); ${orFail.slice("if ".length)}`,
    );
}

function haploStatements({ mode, globals }: Work): string[] {
  const external = globals.trim() && json(globals);
  const steps =
    mode === "form"
      ? [
          "options := engine.FormOptions{Live: true}",
          ...(external ? [`options.ExternalData = ${external}`] : []),
          "form, err := engine.CompileForm(source)",
          orFail,
          "result, err := form.Evaluate(data, options)",
        ]
      : [
          "condition, err := engine.CompileCondition(source)",
          orFail,
          `result, err := condition${external && `.WithExternalData(${external})`}.Test(data)`,
        ];
  return [...steps, orFail, 'fmt.Printf("%+v\\n", result)'];
}

function input(work: Work, text: string): string {
  return usesFixture(work) ? `engine.Fixture(${json(text)})` : json(text);
}

function json(text: string): string {
  return `engine.JSON(${literal(text)})`;
}

/** A raw string cannot hold a backtick, a CR or a byte-order mark. */
function literal(text: string): string {
  return /[`\r\0\uFEFF]/.test(text) ? JSON.stringify(text).replaceAll("\uFEFF", "\\uFEFF") : `\`${text}\``;
}
