import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fixture } from "proviso";
import { root } from "./server.js";

function read(folder) {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".jsonl"))
    .flatMap((name) => readFileSync(join(folder, name), "utf8").split("\n"))
    .filter((line) => line.trim())
    .map((line) => JSON.parse(line));
}

const own = read(join(root, "testdata/cases"));
const known = new Set(own.map((c) => c.id));
const further = process.env.PROVISO_CASES ? read(process.env.PROVISO_CASES).filter((c) => !known.has(c.id)) : [];

/** The cases in testdata/cases, and those with other ids in the folder that PROVISO_CASES names. */
export const cases = [...own, ...further];
/** A fixture's data has been through `fixture`, so it cannot be sent as JSON. */
export const templateCases = cases
  .filter((c) => "template" in c)
  .map((c) => (c.fixture ? { ...c, data: fixture(c.data) } : c));
export const conditionCases = cases.filter((c) => "condition" in c);
export const formCases = cases.filter((c) => "form" in c);

export const groupOf = (c) => c.id.split("/")[1];
export const optionsOf = (c) => ({ dialect: c.dialect, ...c.options });

/** Runs `check` on every case, and fails once with all that it threw. */
export function checkAll(list, check) {
  const failures = list.length > 0 ? [] : ["there are no cases"];
  for (const c of list) {
    try {
      check(c);
    } catch (error) {
      failures.push(`${c.id}: ${error.message}`);
    }
  }
  if (failures.length > 0)
    throw new Error(`${failures.length} of ${list.length} failed\n${failures.slice(0, 20).join("\n")}`);
}
