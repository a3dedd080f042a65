import { messageJoiner } from '../src/copy-messages';

function message(kind: string, text: string) {
  const bytes = Buffer.from(`${kind}....${text}`);
  bytes.writeUInt32BE(text.length + 4, 1);
  return bytes;
}

/** The messages as text, with rows that follow each other run together. */
function meaningOf(bytes: Buffer) {
  let [text, last] = ['', ''];
  for (let at = 0; at < bytes.length; at += 1 + bytes.readUInt32BE(at + 1)) {
    const kind = String.fromCharCode(bytes[at]);
    text += `${kind === 'd' && last === 'd' ? '' : `|${kind}:`}${bytes.subarray(at + 5, at + 1 + bytes.readUInt32BE(at + 1))}`;
    last = kind;
  }
  return text;
}

test.each(['c', 'E'])('messages that end in %s mean the same when they are joined, wherever they are cut', (end) => {
  const parts = ['H', 'dcd\n', 'dE\n', 'Nnotice', 'd\n', 'da longer row\n', 'dlast\n', end, 'CCOPY 5', 'ZT'];
  const whole = Buffer.concat(parts.map((part) => message(part[0], part.slice(1))));
  expect(messageJoiner()(Buffer.from(whole))).toHaveLength(whole.length - 3 * 5);
  for (let first = 0; first <= whole.length; first++) {
    for (let second = first; second <= whole.length; second++) {
      const pieces = [whole.subarray(0, first), whole.subarray(first, second), whole.subarray(second)];
      const join = messageJoiner();
      expect(meaningOf(Buffer.concat(pieces.map((piece) => join(Buffer.from(piece)))))).toBe(meaningOf(whole));
    }
  }
});
