import { reasonOf, trouble } from "../chrome.js";
import { toBase64 } from "../work/base64.js";
import type { Studio } from "../work/studio.js";
import { type Example, examples } from "./index.js";

export const documentExamples = examples.filter(({ file }) => file);

export async function openExample(studio: Studio, { work, file }: Example): Promise<void> {
  try {
    studio.open({ ...work, ...(file && (await fetchDocument(file))) }, `opened “${work.title}”`);
  } catch (error) {
    trouble(`“${work.title}” cannot be opened: ${reasonOf(error as Error)}.`);
  }
}

async function fetchDocument(file: string) {
  const get = async (name: string) => {
    const response = await fetch(name);
    if (!response.ok) throw new Error(`the server answered ${response.status} for ${name}`);
    return response;
  };
  const [document, data] = await Promise.all([get(file), get(file.replace(/\.\w+$/, ".json"))]);
  return { title: file, document: toBase64(new Uint8Array(await document.arrayBuffer())), data: await data.text() };
}
