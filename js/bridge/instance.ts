import { createGo } from "go-runtime";

interface Exports {
  mem: WebAssembly.Memory;
  reserve(size: number): number;
  call(operation: number, handle: number, length: number): number;
  reply(): number;
  itemSize(): number;
  body(): number;
}

/** What Go can reach of JavaScript. */
export interface Host {
  /** Plain objects that cross through vert. */
  mailbox: { diagnostics?: unknown };
  /** Runs a host function on arguments in JSON, and returns a tape. */
  callFunction(index: number, args: string): Uint8Array;
  /** Answers likewise with the pack of a locale, which is empty if it is not loaded. */
  readPack(name: string): Uint8Array;
}

export const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** One running Go program, and its memory. */
export class Instance {
  /** Set on entering the wasm, and cleared on leaving it, for a host function too. */
  isInGo = false;
  private readonly go;
  private exports!: Exports;
  private memory = new Uint8Array();
  private words = new Uint32Array();
  private replyWord = 0;
  private operations: string[] = [];
  private answer: Uint8Array = new Uint8Array();
  /** What stopped Go inside a body. It must stop the outer call too, whatever the directive catches. */
  private trap: { cause: unknown } | undefined;
  readonly imports: WebAssembly.Imports;

  constructor(host: Host) {
    this.go = createGo(privateScope(host));
    this.go.exit = (code) => {
      throw new Error(`the engine stopped with status ${code}`);
    };
    this.imports = {
      ...this.go.importObject,
      proviso: {
        callFunction: (index: number, address: number, length: number) =>
          this.ask(address, length, (args) => host.callFunction(index, args)),
        readPack: (address: number, length: number) => this.ask(address, length, (name) => host.readPack(name)),
        answerLength: () => this.answer.length,
        takeAnswer: (address: number) => this.bytesAt(address >>> 0, this.answer.length).set(this.answer),
      },
    };
  }

  /** Runs Go's main, which registers the operations and then waits for ever. */
  start(wasm: WebAssembly.Instance): this {
    this.exports = wasm.exports as unknown as Exports;
    // The promise settles only if Go exits, and the call that it exits in reports that.
    this.go.run(wasm).catch(() => {});
    this.replyWord = this.exports.reply() >>> 2;
    this.exports.call(0, 0, 0);
    this.operations = JSON.parse(this.replyText());
    return this;
  }

  get itemSize(): number {
    return this.exports.itemSize();
  }

  /** Runs an operation on the first `length` bytes of a tape, and returns its status. */
  call(operation: string, handle: number, tape: Uint8Array, length: number): number {
    this.isInGo = true;
    const address = this.exports.reserve(length) >>> 0;
    this.refresh();
    this.memory.set(tape.subarray(0, length), address);
    const status = this.exports.call(this.operations.indexOf(operation), handle, length);
    this.isInGo = false;
    return status;
  }

  /** Renders the content of the directive whose function is running, with a tape of loop values, and returns the status. */
  body(loopValues: Uint8Array): number {
    if (this.trap) throw this.trap.cause;
    this.answer = loopValues;
    this.isInGo = true;
    try {
      return this.exports.body();
    } catch (cause) {
      this.trap = { cause };
      throw cause;
    } finally {
      this.isInGo = false;
    }
  }

  /** The last call's reply, which is valid until the next call. */
  replyBytes(): Uint8Array {
    this.refresh();
    return this.bytesAt(this.words[this.replyWord] as number, this.words[this.replyWord + 1] as number);
  }

  replyText(): string {
    return utf8.decode(this.replyBytes());
  }

  /** A reply that report.Attach ended. The bytes are valid until the next call. */
  replyWithAttachment(): { text: string; attached: Uint8Array } {
    const reply = this.replyBytes();
    const end = reply.length - 4;
    const length = new DataView(reply.buffer, reply.byteOffset).getUint32(end, true);
    return { text: utf8.decode(reply.subarray(0, length)), attached: reply.subarray(length, end) };
  }

  /** Answers a question from Go, which takes the result once it knows the length. */
  private ask(address: number, length: number, respond: (question: string) => Uint8Array): void {
    this.isInGo = false;
    this.answer = respond(utf8.decode(this.bytesAt(address >>> 0, length)));
    if (this.trap) throw this.trap.cause;
    this.isInGo = true;
  }

  private bytesAt(address: number, length: number): Uint8Array {
    this.refresh();
    return this.memory.subarray(address, address + length);
  }

  /** Growing the memory empties the views of it. */
  private refresh(): void {
    if (this.memory.length === 0) {
      this.memory = new Uint8Array(this.exports.mem.buffer);
      this.words = new Uint32Array(this.exports.mem.buffer);
    }
  }
}

/** Stands in for the global object. A Worker's global scope allows neither timers nor secure randomness. */
function privateScope(host: Host): object {
  return {
    Array,
    Date,
    Object,
    TextDecoder,
    TextEncoder,
    Uint8Array,
    performance,
    mailbox: host.mailbox,
    // Go's only timers are for housekeeping, which the next call gives a turn.
    setTimeout: () => 0,
    clearTimeout: () => {},
    // Go's only use of randomness here is to seed its hash tables.
    crypto: { getRandomValues: (bytes: Uint8Array) => bytes.set(bytes.map(() => Math.random() * 256)) },
  };
}
