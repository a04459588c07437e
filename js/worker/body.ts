import { Place } from "./turns.js";

/** Bodies past this size take turns. */
const LARGE = 512 << 10;

/** Bodies up to this size are read before Go starts, which saves it a wait. */
const SMALL = 32 << 10;

/** The most that is read, and thrown away, of a body that was refused. */
const MOST_DISCARDED = 64 << 20;

/** A request's body. Unless it is small, it is read only when Go asks, which is after the token has been checked. */
export class Body {
  /** The stated length, or -1. */
  readonly size: number;
  early: Uint8Array | undefined;
  private bytes: Promise<Uint8Array> | undefined;
  private reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  private ended = false;

  constructor(private readonly request: Request) {
    const stated = Number(request.headers.get("content-length") ?? Number.NaN);
    this.size = stated >= 0 ? Math.min(stated, Number.MAX_SAFE_INTEGER) : -1;
  }

  async readEarly(): Promise<void> {
    // A failure is kept, and Go reports it when it asks.
    if (this.size >= 0 && this.size <= SMALL) this.early = await this.read(SMALL).catch(() => undefined);
  }

  /** Gives the whole body, or something longer than `most` if it is too large. It may be asked again. */
  read(most: number): Promise<Uint8Array> {
    this.bytes ??= this.readOnce(most);
    return this.bytes;
  }

  /** Many clients listen for an answer only once they have sent everything, so it hears them out. */
  async finish(): Promise<void> {
    try {
      for (let size = 0; !this.ended && size < MOST_DISCARDED; ) size += (await this.next()).length;
    } catch {
      // The client has gone.
    }
  }

  private async readOnce(most: number): Promise<Uint8Array> {
    if (this.size >= 0 && this.size <= LARGE) {
      this.ended = true;
      return new Uint8Array(await this.request.arrayBuffer());
    }
    const chunks: Uint8Array[] = [];
    const place = new Place(this.size < 0 ? most : this.size);
    let size = 0;
    try {
      while (!this.ended && size <= most) {
        if (Math.max(size, this.size) > LARGE) await place.wait(size);
        const chunk = await this.next();
        chunks.push(chunk);
        size += chunk.length;
      }
    } finally {
      // Go takes the body and answers before another can read on.
      place.leave();
    }
    const whole = new Uint8Array(size);
    size = 0;
    for (const chunk of chunks) {
      whole.set(chunk, size);
      size += chunk.length;
    }
    return whole;
  }

  private async next(): Promise<Uint8Array> {
    this.reader ??= this.request.body?.getReader();
    const chunk = (await this.reader?.read())?.value;
    this.ended = !chunk;
    return chunk ?? new Uint8Array();
  }
}
