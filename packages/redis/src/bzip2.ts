// A bzip2 compressor. The libraries on npm only decompress, need a WebAssembly file beside them, or are GPL.

/** Run-length coding can grow its input by a quarter, and a block of level 9 holds 900,000 bytes. */
const BLOCK_INPUT = 700_000;
const MAX_CODE_LENGTH = 17;
const SYMBOLS_PER_SELECTOR = 50;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  return crc;
});

class Bits {
  private readonly bytes: number[] = [];
  private pending = 0;
  private count = 0;

  put(width: number, value: number): void {
    for (let bit = width - 1; bit >= 0; bit--) {
      this.pending = (this.pending << 1) | ((value >>> bit) & 1);
      if (++this.count < 8) continue;
      this.bytes.push(this.pending);
      this.pending = this.count = 0;
    }
  }

  finish(): Buffer {
    this.put((8 - this.count) % 8, 0);
    return Buffer.from(this.bytes);
  }
}

/** Four equal bytes are followed by the count of further ones. */
function shortenRuns(input: Uint8Array): Uint8Array {
  const output: number[] = [];
  for (let start = 0, end = 0; start < input.length; start = end) {
    while (end < input.length && end - start < 255 && input[end] === input[start]) end++;
    for (let index = start; index < Math.min(end, start + 4); index++) output.push(input[start]);
    if (end - start >= 4) output.push(end - start - 4);
  }
  return Uint8Array.from(output);
}

/** Where each rotation starts, in sorted order. Each round doubles the length that is compared. */
function sortRotations(block: Uint8Array): number[] {
  const { length } = block;
  const order = Array.from(block.keys());
  let ranks = Int32Array.from(block);
  for (let span = 1; span < length; span *= 2) {
    const known = ranks;
    const compare = (a: number, b: number): number =>
      known[a] - known[b] || known[(a + span) % length] - known[(b + span) % length];
    order.sort(compare);
    ranks = new Int32Array(length);
    for (let index = 1; index < length; index++) {
      ranks[order[index]] = ranks[order[index - 1]] + Math.sign(compare(order[index], order[index - 1]));
    }
    if (ranks[order[length - 1]] === length - 1) break;
  }
  return order;
}

/** Move-to-front positions plus one. A run of zeros is a binary number in the symbols 0 and 1. */
function toSymbols(bytes: readonly number[], alphabet: readonly number[]): number[] {
  const recent = [...alphabet];
  const symbols: number[] = [];
  let run = 0;
  const endRun = (): void => {
    for (; run > 0; run = (run - 1) >> 1) symbols.push((run - 1) & 1);
  };
  for (const byte of bytes) {
    const position = recent.indexOf(byte);
    if (position === 0) run++;
    else {
      endRun();
      recent.copyWithin(1, 0, position)[0] = byte;
      symbols.push(position + 1);
    }
  }
  endRun();
  symbols.push(alphabet.length + 1);
  return symbols;
}

function huffmanLengths(weights: readonly number[]): number[] {
  const lengths = weights.map(() => 0);
  const trees = weights.map((weight, symbol) => ({ weight, symbols: [symbol] }));
  while (trees.length > 1) {
    const [a, b] = trees.sort((x, y) => y.weight - x.weight).splice(-2);
    const symbols = [...a.symbols, ...b.symbols];
    for (const symbol of symbols) lengths[symbol]++;
    trees.push({ weight: a.weight + b.weight, symbols });
  }
  return Math.max(...lengths) <= MAX_CODE_LENGTH ? lengths : huffmanLengths(weights.map((weight) => 1 + (weight >> 1)));
}

function putSymbols(bits: Bits, symbols: readonly number[], alphabetSize: number): void {
  const weights = new Array<number>(alphabetSize).fill(1);
  for (const symbol of symbols) weights[symbol]++;
  const lengths = huffmanLengths(weights);
  const codes: number[] = [];
  for (let length = 1, code = 0; length <= MAX_CODE_LENGTH; length++, code *= 2) {
    for (const [symbol, own] of lengths.entries()) if (own === length) codes[symbol] = code++;
  }
  // The format wants at least two tables. Every selector picks the first.
  const selectors = Math.ceil(symbols.length / SYMBOLS_PER_SELECTOR);
  bits.put(3, 2);
  bits.put(15, selectors);
  bits.put(selectors, 0);
  for (let table = 0; table < 2; table++) {
    let current = lengths[0];
    bits.put(5, current);
    for (const length of lengths) {
      for (; current !== length; current += Math.sign(length - current)) bits.put(2, current < length ? 2 : 3);
      bits.put(1, 0);
    }
  }
  for (const symbol of symbols) bits.put(lengths[symbol], codes[symbol]);
}

function putBlock(bits: Bits, input: Uint8Array, crc: number): void {
  const block = shortenRuns(input);
  const order = sortRotations(block);
  const alphabet = [...new Set(block)].sort((a, b) => a - b);
  const used = new Array<number>(16).fill(0);
  for (const byte of alphabet) used[byte >> 4] |= 0x8000 >> (byte & 15);
  for (const byte of Buffer.from('1AY&SY')) bits.put(8, byte);
  bits.put(32, crc);
  bits.put(1, 0);
  bits.put(24, order.indexOf(0));
  for (const sixteen of used) bits.put(1, Math.sign(sixteen));
  for (const sixteen of used) if (sixteen !== 0) bits.put(16, sixteen);
  const lastBytes = order.map((start) => block[(start + block.length - 1) % block.length]);
  putSymbols(bits, toSymbols(lastBytes, alphabet), alphabet.length + 2);
}

export function bzip2(input: Uint8Array): Buffer {
  const bits = new Bits();
  let total = 0;
  for (const byte of Buffer.from('BZh9')) bits.put(8, byte);
  for (let start = 0; start < input.length; start += BLOCK_INPUT) {
    const block = input.subarray(start, start + BLOCK_INPUT);
    const crc = ~block.reduce((sum, byte) => (sum << 8) ^ CRC_TABLE[(sum >>> 24) ^ byte], -1);
    total = ((total << 1) | (total >>> 31)) ^ crc;
    putBlock(bits, block, crc);
  }
  bits.put(24, 0x177245);
  bits.put(24, 0x385090);
  bits.put(32, total);
  return bits.finish();
}
