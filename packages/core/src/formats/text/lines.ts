import type { FormatOptions } from '../options';
import { detectEncoding, type Encoding } from './encoding';
import { byteChunks, malformed, MAX_RECORD_LENGTH, textChunks, type TextFile } from './file';

/** The encoding of a `text:` URL's file. */
export const textEncoding = (file: TextFile, options: FormatOptions): Promise<Encoding> =>
  detectEncoding(file, options.text('encoding'));

/** Spark's own reader takes any bytes for UTF-8, and drops a byte-order mark only from a first line. */
async function* chunksOf(file: TextFile, options: FormatOptions): AsyncGenerator<string> {
  if (options.detect) return yield* textChunks(file, (await textEncoding(file, options)).name);
  const decoder = new TextDecoder('utf-8', { ignoreBOM: options.flag('wholetext') });
  for await (const bytes of byteChunks(file)) yield decoder.decode(bytes, { stream: true });
  yield decoder.decode();
}

/** The rows of a file in the format `text`, in batches. */
export async function* textLines(file: TextFile, options: FormatOptions): AsyncGenerator<string[]> {
  const [whole, lineSep] = [options.flag('wholetext'), options.text('lineSep')];
  let [rest, count] = ['', 0];
  function checked(lines: string[]): string[] {
    const long = [...lines, rest.replace(/\r$/, '')].findIndex(({ length }) => length > MAX_RECORD_LENGTH);
    if (long >= 0)
      throw malformed(file, count + long + 1, `this row is longer than the limit of ${MAX_RECORD_LENGTH} characters.`);
    count += lines.length;
    return lines;
  }
  for await (const chunk of chunksOf(file, options)) {
    // A CR at the end may be half of a line end.
    const lines = whole ? [rest + chunk] : (rest + chunk).split(lineSep ?? /\r\n|\n|\r(?!$)/);
    rest = lines.pop() ?? '';
    yield checked(lines);
  }
  if (rest) yield [whole || lineSep ? rest : rest.replace(/\r$/, '')];
}
