// The server sends each row of a COPY as a message of its own, and pg-copy-streams spends a quarter of a read's time
// on taking them apart. So neighbouring rows are joined into one message before it sees them.
import type { CopyToStreamQuery } from 'pg-copy-streams';

const [COPY_DATA, COPY_DONE, ERROR] = Buffer.from('dcE');
/** A message starts with its kind, and a length that counts itself. */
const [HEADER_BYTES, LENGTH_BYTES] = [5, 4];
const NOTHING = Buffer.alloc(0);

/** Gives a function that takes the bytes of a COPY's messages, cut anywhere, and joins its rows in place. */
export function messageJoiner(): (chunk: Buffer) => Buffer {
  let cutHeader = NOTHING;
  /** How much of the last message is still to come. After the COPY's end, everything passes as it is. */
  let owed = 0;
  return (chunk) => {
    const bytes = cutHeader.length > 0 ? Buffer.concat([cutHeader, chunk]) : chunk;
    let [from, to, joined] = [owed, Math.min(owed, bytes.length), -1];
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    cutHeader = NOTHING;
    while (from < bytes.length) {
      const kind = bytes[from];
      const isEnd = kind === COPY_DONE || kind === ERROR;
      if (!isEnd && from + HEADER_BYTES > bytes.length) {
        cutHeader = Buffer.from(bytes.subarray(from));
        from = bytes.length;
        break;
      }
      const next = isEnd ? Infinity : from + 1 + view.getUint32(from + 1);
      if (kind === COPY_DATA && joined >= 0) from += HEADER_BYTES;
      else joined = kind === COPY_DATA ? to : -1;
      bytes.copyWithin(to, from, next);
      if (joined >= 0) view.setUint32(joined + 1, to + next - from - joined - HEADER_BYTES + LENGTH_BYTES);
      to += Math.min(next, bytes.length) - from;
      from = next;
    }
    owed = from - bytes.length;
    return bytes.subarray(0, to);
  };
}

/** `_parse` is where the pinned version of the library takes the socket's bytes. */
export function withJoinedRows(stream: CopyToStreamQuery): CopyToStreamQuery {
  const inner = stream as CopyToStreamQuery & { _parse(chunk: Buffer): boolean };
  const [parse, join] = [inner._parse.bind(inner), messageJoiner()];
  inner._parse = (chunk) => parse(join(chunk));
  return stream;
}
