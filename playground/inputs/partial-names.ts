// A file has no folder when it reaches the page, and a template may ask for it by a path, or without its ending.
// This reads the text and not the engine's tree, because files often arrive before their dialect is chosen.
import type { Partial } from "../work/work.js";

const call = /[<[]#(?:import|include)\s+r?["']([^"'\n]+)["']|\{~T\w*:([^:~\n]+)/g;

/** The name by which one of the callers asks for a file. The main template's own name is empty. */
function wantedName(file: string, callers: Partial[]): string | undefined {
  const wanted = callers.flatMap(({ name, text }) =>
    Array.from(text.matchAll(call), ([, path, hash = ""]) => (path ? resolve(path, name) : hash)),
  );
  const named = (base: string) => wanted.find((path) => path.split("/").at(-1) === base);
  return named(file) ?? named(file.replace(/\.\w+$/, ""));
}

/** A relative path starts in its caller's folder. */
function resolve(path: string, caller: string): string {
  const steps = path.startsWith("/") ? [] : caller.split("/").slice(0, -1);
  for (const step of path.split("/")) {
    if (step === ".." && steps.at(-1) && steps.at(-1) !== "..") steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}

export function isWanted({ name }: Partial, template: string, partials: Partial[]): boolean {
  return wantedName(name, [{ name: "", text: template }, ...partials]) !== undefined;
}

/** The partials with files added, each under the name that is wanted. One of the same name is replaced. */
export function withFiles(template: string, partials: Partial[], files: Partial[]): Partial[] {
  // A file may be wanted only by another that came with it.
  const file = files.find((one) => isWanted(one, template, partials)) ?? files[0];
  if (!file) return partials;
  const name = wantedName(file.name, [{ name: "", text: template }, ...partials]) ?? file.name;
  const rest = files.filter((one) => one !== file);
  return withFiles(template, withPartial(partials, { name, text: file.text }), rest);
}

export function withPartial(partials: Partial[], partial: Partial): Partial[] {
  const at = partials.findIndex(({ name }) => name === partial.name);
  return at < 0 ? [...partials, partial] : partials.with(at, partial);
}

/** Of files that came together, the one to run: no other asks for it, and if possible it calls another. */
export function mainAmong(files: Partial[]): Partial | undefined {
  const uncalled = files.filter((file) => !isWanted(file, "", files));
  const calls = ({ text }: Partial) => text.search(call) >= 0 || /\{call\s+\w/.test(text);
  return uncalled.find(calls) ?? uncalled[0] ?? files[0];
}
