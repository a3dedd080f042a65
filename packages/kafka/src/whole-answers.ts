import type { Socket } from 'node:net';

const SIZE_BYTES = 4;

/**
 * Makes a socket hold its data back until an answer is complete. The client keeps a part of an answer when it
 * reconnects, and would take the next answer for the rest of it.
 */
export function withWholeAnswers(socket: Socket): Socket {
  const emit = socket.emit.bind(socket) as (event: string | symbol, ...values: unknown[]) => boolean;
  let held: Buffer[] = [];
  let length = 0;
  const joined = (): Buffer => (held.length === 1 ? held : (held = [Buffer.concat(held)]))[0];

  socket.emit = (event: string | symbol, ...values: unknown[]): boolean => {
    if (event !== 'data') return emit(event, ...values);
    const chunk = values[0] as Buffer;
    held.push(chunk);
    length += chunk.length;
    while (length >= SIZE_BYTES) {
      const end = SIZE_BYTES + (held[0].length < SIZE_BYTES ? joined() : held[0]).readUInt32BE(0);
      if (length < end) break;
      const bytes = joined();
      length -= end;
      held = length > 0 ? [bytes.subarray(end)] : [];
      emit(event, bytes.subarray(0, end));
    }
    return true;
  };
  return socket;
}
