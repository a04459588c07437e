// Times the built package beside its peers. With arguments, only the named parts.
import { cpus } from "node:os";
import { type Engine, load } from "proviso";
import { benchDocument } from "./document.js";
import { benchEditor } from "./editor.js";
import { benchExamples } from "./examples.js";
import { benchForm } from "./form.js";
import { benchGrowth } from "./growth.js";
import { benchLimits } from "./limits.js";
import { benchMemory } from "./memory.js";
import { benchNative } from "./native.js";
import { benchPage } from "./page.js";
import { benchProject } from "./project.js";
import { missed } from "./report.js";
import { benchLocale, benchLongTable, benchPages, benchTable } from "./templates.js";
import { benchWorker } from "./worker.js";

const parts: Record<string, (engine: Engine) => Promise<void>> = {
  table: benchTable,
  long: benchLongTable,
  pages: benchPages,
  locale: benchLocale,
  document: benchDocument,
  form: benchForm,
  editor: benchEditor,
  examples: benchExamples,
  worker: benchWorker,
  growth: benchGrowth,
  project: benchProject,
  limits: benchLimits,
  native: benchNative,
  memory: benchMemory,
  playground: benchPage,
};

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
const engine = await load();
const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(parts)) {
  const part = parts[name];
  if (!part) throw new Error(`unknown part "${name}"; the parts are ${Object.keys(parts).join(", ")}`);
  await part(engine);
}
console.log(missed.length > 0 ? `\nMissed: ${missed.join("; ")}` : "\nEvery goal was met.");
process.exit(missed.length > 0 ? 1 : 0);
