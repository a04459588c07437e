import type { Bridge } from "./bridge/bridge.js";
import { kindOf } from "./bridge/realm.js";
import { Resource } from "./bridge/resource.js";
import { writeSample } from "./bridge/sample.js";
import type { Tape } from "./bridge/tape.js";
import { takeDiagnostics } from "./diagnostics.js";
import type {
  DocumentCheckOptions,
  DocumentContents,
  DocumentExplanation,
  DocumentFile,
  DocumentOptions,
} from "./document-types.js";
import { badOption, CompileOptions, needOptions, optionNames } from "./options.js";
import type { Diagnostic, Examples } from "./types.js";

export interface DocumentEngine {
  /** Fills in the Carbone tags of a DOCX or ODT file, and returns a file of the same type. */
  renderDocument(file: DocumentFile, data?: unknown, options?: DocumentOptions): Uint8Array<ArrayBuffer>;
  /** Lists what is wrong or surprising. It never throws for a bad file. */
  checkDocument(file: DocumentFile, options?: DocumentCheckOptions): Diagnostic[];
  /** Renders as `renderDocument` does, and says which branches were taken and why. */
  explainDocument(file: DocumentFile, data?: unknown, options?: DocumentOptions): DocumentExplanation;
  /** Data that together takes every branch that can be found, differing as little as it can from a sample. */
  documentExamples(file: DocumentFile, sample?: unknown, options?: DocumentOptions): Examples;
  /** Gives a document's plain text and its tags, even if they do not compile. */
  readDocument(file: DocumentFile, options?: DocumentOptions): DocumentContents;
}

export function documentEngine(bridge: Bridge): DocumentEngine {
  return {
    renderDocument: (file, data = {}, options = undefined) =>
      compiled(bridge, file, options, (resource, globals) =>
        resource.run("renderDocument", data, globals).replyBytes().slice(),
      ),
    explainDocument: (file, data = {}, options = undefined) =>
      compiled(bridge, file, options, (resource, globals) => {
        type Reply = Omit<DocumentExplanation, "document">;
        const [explanation, filled] = resource.studyWithAttachment<Reply>("explainDocument", data, globals);
        return { document: filled.slice(), ...explanation };
      }),
    documentExamples: (file, sample, options) =>
      compiled(bridge, file, options, (resource, globals) => resource.study("examples", sample, globals, "globals")),
    checkDocument(file, options) {
      const { given, write, functions } = prepare(bridge, file, options, "data");
      const reads = Resource.readsOf(bridge, ["compileDocument"], write, [given.data, given.globals]);
      bridge.call({ operation: "checkDocument", phase: "compile", functions }, (tape) => {
        write(tape);
        writeSample(tape, reads, given.data, given.globals);
      });
      return takeDiagnostics(bridge);
    },
    readDocument(file, options) {
      const { write } = prepare(bridge, file, options);
      return JSON.parse(bridge.call({ operation: "readDocument", phase: "compile" }, write).replyText());
    },
  };
}

/** Renders what a file's extension promises, such as a document from a .dotx, or refuses if that takes a conversion. */
export function renderNamedDocument(
  bridge: Bridge,
  file: DocumentFile,
  extension: string,
  data: unknown,
  options: DocumentOptions | undefined,
): Uint8Array {
  return compiled(bridge, file, options, (resource, globals) => {
    const reply = resource.call("renderNamedDocument", (tape, inputs) => {
      tape.value(extension);
      tape.value(data, inputs.data);
      tape.value(globals, inputs.globals);
    });
    return reply.replyBytes().slice();
  });
}

function prepare(bridge: Bridge, file: DocumentFile, options: DocumentCheckOptions | undefined, ...further: string[]) {
  const known = [...optionNames(bridge).filter((name) => name !== "entry"), ...further];
  const given = needOptions(options, known, "compile");
  if ((given.dialect ?? "carbone") !== "carbone") throw badOption(`a document's dialect can only be "carbone"`);
  const checked = new CompileOptions(bridge, given);
  const bytes = needBytes(file);
  const write = (tape: Tape) => {
    checked.post(tape);
    tape.binary(bytes);
  };
  return { given, write, functions: checked.functions };
}

function compiled<Result>(
  bridge: Bridge,
  file: DocumentFile,
  options: DocumentOptions | undefined,
  use: (resource: Resource, globals: unknown) => Result,
): Result {
  const { given, write, functions } = prepare(bridge, file, options);
  const resource = new Resource(bridge, "compileDocument", write, functions);
  try {
    return use(resource, given.globals);
  } finally {
    resource.dispose();
  }
}

function needBytes(file: unknown): Uint8Array {
  if (ArrayBuffer.isView(file)) return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  const kind = kindOf(file);
  if (kind === "ArrayBuffer") return new Uint8Array(file as ArrayBuffer);
  throw badOption(`the document must be a Uint8Array or an ArrayBuffer, not ${kind}`);
}
