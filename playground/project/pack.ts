// Loaded when the first folder is opened, with the library that it needs.
import JSZip from "jszip";

export function pack(files: [path: string, content: Uint8Array | string][]): Promise<Uint8Array<ArrayBuffer>> {
  const zip = new JSZip();
  // With no dates, the same folder always gives the same zip, and opening it again changes nothing.
  const options = { date: new Date(Date.UTC(1980, 0)), createFolders: false };
  for (const [path, content] of files.toSorted(([a], [b]) => (a < b ? -1 : 1))) zip.file(path, content, options);
  return zip.generateAsync({ type: "uint8array", compression: "DEFLATE" }) as Promise<Uint8Array<ArrayBuffer>>;
}
