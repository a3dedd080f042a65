import type { Duplex } from 'node:stream';

/**
 * What passes between the Python bridge and Node: a task, the answer that it has started, a pull for input, a batch,
 * the end of the input or of the task, and an error. A frame is this letter, a 32-bit length and the payload.
 */
export type FrameKind = 'T' | 'A' | 'P' | 'B' | 'E' | 'X';

export interface Frame {
  readonly kind: FrameKind;
  readonly payload: Buffer;
}

const HEAD_BYTES = 5;

export class Link {
  #chunks: Buffer[] = [];
  #buffered = 0;
  #closed = false;
  #wake = (): void => {};

  // The bridge sends only what was asked for, so reading without pause is bounded, and sees at once when it leaves.
  constructor(private readonly socket: Duplex) {
    socket.on('data', (chunk: Buffer) => {
      this.#chunks.push(chunk);
      this.#buffered += chunk.length;
      this.#wake();
    });
    socket
      .on('error', () => {})
      .on('close', () => {
        this.#closed = true;
        this.#wake();
      });
  }

  /** Undefined once the bridge has left. */
  async receive(): Promise<Frame | undefined> {
    const head = await this.#read(HEAD_BYTES);
    const payload = head && (await this.#read(head.readUInt32LE(1)));
    return payload && { kind: String.fromCharCode(head[0]) as FrameKind, payload };
  }

  /** Resolves when the system has taken the frame, which holds a fast producer back. */
  send(kind: FrameKind, payload: Uint8Array = new Uint8Array()): Promise<void> {
    const head = Buffer.alloc(HEAD_BYTES, kind);
    head.writeUInt32LE(payload.length, 1);
    return new Promise((resolve, reject) => {
      // In one system call, so that the bridge wakes once.
      this.socket.cork();
      this.socket.write(head);
      this.socket.write(payload, (error) => (error ? reject(error) : resolve()));
      this.socket.uncork();
    });
  }

  async #read(size: number): Promise<Buffer | undefined> {
    while (this.#buffered < size) {
      if (this.#closed) return undefined;
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    const all = this.#chunks.length === 1 ? this.#chunks[0] : Buffer.concat(this.#chunks);
    this.#chunks = all.length > size ? [all.subarray(size)] : [];
    this.#buffered -= size;
    return all.subarray(0, size);
  }
}
