// Large bodies take turns, or a dozen at once would fill a Worker's memory. While little has been received, they all
// read. Past that, the one with the least left to send goes first, but only for as long as its bytes keep coming.

/** The bytes that bodies may hold between them before they take turns. */
const SHARED = 8 << 20;

/** A body keeps its place by receiving this many bytes within the time below. */
const STRIDE = 64 << 10;

/** In milliseconds. Passing over a slow body costs memory, so it gets longer once the bodies hold CROWDED bytes. */
const PATIENCE = 100;
const CROWDED_PATIENCE = 3000;
const CROWDED = 24 << 20;

/** A request that is killed never leaves, so one that has made no stride for this long stops counting. */
const FORGOTTEN = 60_000;

const line = new Set<Place>();

/** One large body that is being received. */
export class Place {
  private received = 0;
  private lastStride = Date.now();

  constructor(private readonly expected: number) {}

  /** Resolves when the body, of which so much has come, may read on. */
  async wait(received: number): Promise<void> {
    if (received - this.received >= STRIDE) {
      this.received = received;
      this.lastStride = Date.now();
    }
    line.add(this);
    while (this.isBehind()) {
      // It polls, because a request may wait only on what it started itself.
      await new Promise((wake) => setTimeout(wake, 10));
      this.lastStride = Date.now();
    }
  }

  leave(): void {
    line.delete(this);
  }

  private get left(): number {
    return this.expected - this.received;
  }

  private isBehind(): boolean {
    const now = Date.now();
    let held = 0;
    let leastIdle = Number.POSITIVE_INFINITY;
    let isEarlier = true;
    for (const other of line) {
      const idle = now - other.lastStride;
      if (other === this) isEarlier = false;
      else if (idle > FORGOTTEN) other.leave();
      else if (other.left < this.left || (other.left === this.left && isEarlier)) leastIdle = Math.min(leastIdle, idle);
      held += other.received;
    }
    return held >= SHARED && leastIdle < (held < CROWDED ? PATIENCE : CROWDED_PATIENCE);
  }
}
