// The Web Worker. It loads the engine, and each message to it is a call of an operation.
import { type LocalePack, load, type ProvisoError, type Span } from "proviso";
import { Operations } from "./operations.js";

/** The wasm's size, from the build. A host that compresses it gives no length to measure progress by. */
declare const WASM_BYTES: number;

export interface Call {
  id: number;
  name: keyof Operations;
  args: unknown[];
}

export interface Failure {
  code: string;
  message: string;
  span?: Span;
}

export type Reply = { id: number; value: unknown } | { id: number; failure: Failure };

export type Message = Reply | { progress: number } | { broken: string };

const post = (message: Message) => self.postMessage(message);

const ready = fetchWasm().then(async (wasm) => new Operations(await load({ wasm, locales: fetchPack })));
ready.catch((error: Error) => post({ broken: error.message }));

self.onmessage = ({ data }: MessageEvent<Call>) => {
  // After a failed start, which is reported once, no call is answered.
  ready.then((operations) => answer(operations, data), ignore);
};

function answer(operations: Operations, { id, name, args }: Call): void {
  try {
    post({ id, value: Reflect.apply(operations[name], operations, args) });
  } catch (error) {
    const { code = "internal", message, span } = error as ProvisoError;
    post({ id, failure: { code, message, span } });
  }
}

/** A template may choose its locale as it runs, and a worker can afford to wait. */
function fetchPack(name: string): LocalePack | undefined {
  const request = new XMLHttpRequest();
  request.open("GET", `locales/${name}.js`, false);
  request.send();
  if (request.status !== 200) throw new Error(`the server answered ${request.status}`);
  return JSON.parse(request.responseText.replace(/^export default |;\s*$/g, ""));
}

/** Compiles the wasm as it arrives. */
async function fetchWasm(): Promise<WebAssembly.Module> {
  const response = await fetch("proviso.wasm");
  if (!response.ok) throw new Error(`the server answered ${response.status} for proviso.wasm`);
  reportProgress(response.clone()).catch(ignore);
  // A browser caches the compiled code only for the response itself, and takes that only with the right type.
  const headers = { "content-type": "application/wasm" };
  const isTyped = response.headers.get("content-type") === headers["content-type"];
  return WebAssembly.compileStreaming(isTyped ? response : new Response(response.body, { headers }));
}

async function reportProgress({ body }: Response): Promise<void> {
  let received = 0;
  const write = ({ length }: Uint8Array) => {
    received += length;
    post({ progress: received / WASM_BYTES });
  };
  await body?.pipeTo(new WritableStream({ write }));
}

function ignore(): void {}
