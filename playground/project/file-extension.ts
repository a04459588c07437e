import type { Extension } from "@codemirror/state";
import type { CheckOptions } from "proviso";
import { proviso, type RemoteEngine } from "proviso/codemirror";
import { json } from "../inputs/editor.js";

/** What an editor adds to a file of a project. Every span there names its file, so each file counts as a partial. */
export function fileExtension(
  path: string,
  dialect: CheckOptions["dialect"] | undefined,
  engine: RemoteEngine,
): Extension {
  if (dialect) return proviso(engine, { dialect, data: {}, partial: { name: path, template: "" } });
  return path.endsWith(".json") ? json : [];
}
