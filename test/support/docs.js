import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "./server.js";

const manual = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
export const pages = ["README.md", "CONTRIBUTING.md", ...manual.map((name) => `docs/${name}`)];

/** A page's fenced blocks. A `text` block straight after one is its `output`. */
export function samplesOf(page) {
  const text = readFileSync(join(root, page), "utf8");
  const fences = /^```(\w*)\n(.*?)^```\n(?:\s*^```text\n(.*?)^```$)?/gms;
  return [...text.matchAll(fences)].map(({ 1: language, 2: code, 3: output, index }) => {
    return { language, code, output, line: text.slice(0, index).split("\n").length };
  });
}

/** Says whether docs.test.js sees to a sample: a program with its output, or a list of targets for make. */
export function standsAlone({ language, code, output }) {
  return output === undefined ? /^(make .*\n)+$/.test(code) : language === "js" || language === "go";
}

const taken = new Set();

/** Gives a page's samples in one language to a test that will run them. */
export function takeSamples(page, language) {
  const samples = samplesOf(page).filter((sample) => sample.language === language);
  assert.ok(samples.length > 0, `${page} has no sample in ${language}`);
  for (const { line } of samples) taken.add(`${page}:${line}`);
  return samples;
}

/** The same for one sample, which is found by some of its text. */
export function takeSample(page, language, text = "") {
  const sample = samplesOf(page).find((each) => each.language === language && each.code.includes(text));
  assert.ok(sample, `${page} has no sample in ${language} with "${text}"`);
  taken.add(`${page}:${sample.line}`);
  return sample;
}

/** Ends the file that runs a page's samples, with a test that it left none out. */
export function testEverySampleTaken(page) {
  test(`every sample of ${page} was run`, () => {
    const needed = samplesOf(page).filter((sample) => sample.language && !standsAlone(sample));
    const left = needed.map(({ line }) => `${page}:${line}`).filter((place) => !taken.has(place));
    assert.deepEqual(left, []);
  });
}
