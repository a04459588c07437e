import assert from "node:assert/strict";

/** Gives the examples, having seen each claim hold and each branch accounted for once. */
export function examined(subject, sample, options) {
  const found = subject.examples(sample, options);
  const claimed = new Set();
  for (const { data, branches, name, ...inputs } of found.examples) {
    const taken = subject.explain(data, inputs).steps.map((step) => step.branch);
    for (const id of branches) {
      assert.ok(taken.includes(id), `"${name}" does not take ${subject.branches[id].label}`);
      claimed.add(id);
    }
  }
  const all = [...claimed, ...found.unreachable, ...found.unknown].sort((a, b) => a - b);
  assert.deepEqual(all, [...subject.branches.keys()]);
  return { ...found, reached: claimed.size };
}
