import { readFile } from 'node:fs/promises';
import { MalformedDataError, NotFoundError, WriteError } from '../errors';
import { DataLocation } from '../url/data-location';
import type { DataUrl } from '../url/data-url';
import { messageOf } from '../url/secrets';
import { parseJson } from '../values/parse-json';
import type { OptionDeclarations, OptionValues } from './options';
import { Store } from './store';

/** For a connector's helpers and fixtures: parses a location as the connector would, and keeps secrets out of errors. */
export async function withStoreUrl<Declarations extends OptionDeclarations, Result>(
  location: string | DataLocation,
  options: Declarations,
  work: (url: DataUrl<OptionValues<Declarations>>) => Promise<Result>,
): Promise<Result> {
  const store = new Store({ schemes: [], options }, new DataLocation(location));
  try {
    return await work(store.url as DataUrl<OptionValues<Declarations>>);
  } catch (error) {
    throw store.failure(error, WriteError);
  }
}

/** A fixture's text, in UTF-8 or marked UTF-16, without the byte order mark that Windows editors add. */
export async function readFixtureFile(path: string): Promise<string> {
  const bytes = await readFile(path).catch((cause: unknown) => {
    throw new NotFoundError(
      `The fixture file ${path} cannot be read. For a path relative to the test file, use absolutePath().`,
      { cause },
    );
  });
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new MalformedDataError(`The fixture file ${path} is not UTF-8. Save it as UTF-8.`, { cause });
  }
}

/** The values of a fixture that is JSON Lines, one array or one object. Long numbers keep their digits, as in `parseJson`. */
export async function readFixtureRecords(path: string): Promise<unknown[]> {
  const text = await readFixtureFile(path);
  const parse = (part: string, place: string): unknown => {
    try {
      return part.trim() === '' ? [] : parseJson(part);
    } catch (cause) {
      throw new MalformedDataError(`${place} is not JSON: ${messageOf(cause)}`, { cause });
    }
  };
  const lines = text.split(/\r\n|[\r\n]/);
  const isJsonLines = /^\s*\{.*\}\s*$/.test(lines.find((line) => line.trim() !== '') ?? '');
  return isJsonLines
    ? lines.flatMap((line, index) => parse(line, `${path}, line ${index + 1},`))
    : [parse(text, path)].flat();
}
