import { MalformedDataError, UnsupportedFeatureError } from '../../errors';
import { typeFromJson } from '../../types/type-from-json';
import { ArrayType, MapType, StructField, StructType, types, type DataType } from '../../types/data-types';
import { inParallel } from '../collections';
import type { DataFile } from '../listing';
import { remember } from '../memory';
import type { FormatOptions } from '../options';
import type { Storage } from '../storage';
import { otherFormat } from '../text/other-formats';
import {
  leavesOf,
  storedColumns,
  typeOfStored,
  utcFlagsOfNanos,
  variantMarksOf,
  type StoredStruct,
  type StoredType,
} from './stored-types';
import { ThriftReader, type ThriftStruct } from './thrift';

export const SPARK_SCHEMA_KEY = 'org.apache.spark.sql.parquet.row.metadata';

/** What a Parquet file's footer says. */
export interface Footer {
  /** Equal for files that can be read as one. */
  readonly signature: string;
  readonly stored: StoredStruct;
  readonly schema: StructType;
  /** The same as Spark's own reader reports it, which takes another writer's column of only nulls for integers. */
  readonly sparkSchema: StructType;
  /** Whether old dates and times are in the Julian calendar. Absent if the file does not name its Spark. */
  readonly julian?: { readonly datetime: boolean; readonly int96: boolean };
  /** Spark before 2.4.6 wrote it, which used the Julian calendar but did not name itself. */
  readonly isFromEarlySpark: boolean;
  /** The writer's time zone. */
  readonly zone?: string;
  /** The bytes that say of nanoseconds that they are in UTC, as offsets from the footer's start. */
  readonly utcFlags: readonly number[];
  /** Likewise, the bytes that say of a group that it is a variant. */
  readonly variantMarks: readonly number[];
}

/** Most footers are shorter than this, so one request gets them. */
const FOOTER_GUESS = 64 * 1024;
/** The footer's length and the mark PAR1. */
export const TRAILER_BYTES = 8;
const [SCHEMA, NOTES, WRITER] = [2, 5, 6];

/** Spark reads every part of a column as nullable. */
function nullable(type: DataType): DataType {
  if (type.kind === 'array') return new ArrayType(nullable(type.elementType));
  if (type.kind === 'map') return new MapType(nullable(type.keyType), nullable(type.valueType));
  if (type.kind !== 'struct') return type;
  return new StructType(
    type.fields.map(({ name, dataType, metadata }) => new StructField(name, nullable(dataType), true, metadata)),
  );
}

/** Spark's note in the footer knows types that Parquet stores as plain numbers, and the columns' comments. */
function notedSchema(note: string | undefined, stored: StoredStruct): StructType | undefined {
  const needsNote = (form: string): boolean =>
    form === 'int96' || (form.startsWith('time') && /"time\(\d\)"/.test(note ?? ''));
  if (leavesOf(stored).some(({ form }) => form && !needsNote(form))) return undefined;
  try {
    const noted = nullable(typeFromJson(JSON.parse(note ?? 'null')));
    return noted.kind === 'struct' && noted.names.join('\0') === stored.names.join('\0') ? noted : undefined;
  } catch {
    return undefined;
  }
}

/** A column without a type may be stored as any, which only the note tells. */
function withVoids(stored: StoredType, noted?: DataType): StoredType {
  if (stored.kind === 'leaf' && noted?.kind === 'void')
    return { kind: 'leaf', type: types.void, placeholder: stored.placeholder ?? stored.type };
  if (stored.kind === 'array' && noted?.kind === 'array')
    return { ...stored, element: withVoids(stored.element, noted.elementType) };
  if (stored.kind === 'map' && noted?.kind === 'map')
    return { ...stored, value: withVoids(stored.value, noted.valueType) };
  if (stored.kind !== 'struct' || noted?.kind !== 'struct') return stored;
  return { ...stored, fields: stored.fields.map((field, index) => withVoids(field, noted.fields[index]?.dataType)) };
}

function parseFooter(bytes: Buffer): Footer {
  const metadata = new ThriftReader(bytes).struct((id) => id === SCHEMA || id === NOTES || id === WRITER);
  const elements = metadata[SCHEMA] as ThriftStruct[];
  const notes = new Map(((metadata[NOTES] ?? []) as ThriftStruct[]).map((note) => [String(note[1]), String(note[2])]));
  const sparkNote = (name: string): string | undefined => notes.get(`org.apache.spark.${name}`);
  const columns = storedColumns(elements);
  const noted = notedSchema(notes.get(SPARK_SCHEMA_KEY), columns);
  const version = sparkNote('version');
  const facts = {
    julian:
      version === undefined
        ? undefined
        : {
            datetime: /^[12]\./.test(version) || sparkNote('legacyDateTime') !== undefined,
            int96: /^([12]|3\.0)\./.test(version) || sparkNote('legacyINT96') !== undefined,
          },
    isFromEarlySpark: notes.has(SPARK_SCHEMA_KEY) && /^parquet-mr version 1\.(\d|10)\./.test(String(metadata[WRITER])),
    zone: sparkNote('timeZone'),
    utcFlags: utcFlagsOfNanos(elements),
    variantMarks: variantMarksOf(elements),
  };
  const stored = withVoids(columns, noted) as StoredStruct;
  const schema = noted ?? (typeOfStored(stored) as StructType);
  const sparkSchema = noted ?? (typeOfStored(stored, ({ type, placeholder }) => placeholder ?? type) as StructType);
  const layout = elements.map((element) => [1, 2, 3, 4, 5, 6, 7, 8].map((id) => String(element[id])));
  return { ...facts, stored, schema, sparkSchema, signature: JSON.stringify([facts, layout, stored, schema]) };
}

async function readFooter(file: DataFile, storage: Storage): Promise<Footer> {
  const unreadable = (problem: string, cause?: unknown): Error =>
    new MalformedDataError(`${file.name} ${problem}.`, {
      condition: 'FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER',
      cause,
    });
  const last = (length: number): Promise<Buffer> => storage.bytes(file, Math.max(file.size - length, 0));
  const guess = await last(FOOTER_GUESS);
  const mark = guess.subarray(-4).toString('latin1');
  if (mark === 'PARE') {
    throw new UnsupportedFeatureError(
      `${file.name} is encrypted. Read it with read.parquet() on a Spark that has its keys.`,
    );
  }
  if (mark !== 'PAR1' || guess.length < TRAILER_BYTES) {
    const other = otherFormat(await storage.bytes(file, 0, 64));
    throw unreadable(
      other && !other.includes('a Parquet') ? `is not Parquet but ${other}` : 'is not a whole Parquet file',
    );
  }
  const length = guess.readUInt32LE(guess.length - TRAILER_BYTES) + TRAILER_BYTES;
  if (length > file.size) throw unreadable('is not a whole Parquet file');
  const bytes = length > guess.length ? await last(length) : guess.subarray(-length);
  try {
    return parseFooter(bytes);
  } catch (cause) {
    throw unreadable('is a Parquet file with a damaged footer', cause);
  }
}

/** Reads each footer once. Equal footers are one object. */
export class Footers {
  private readonly byFile = new Map<DataFile, Footer>();
  private readonly bySignature = new Map<string, Footer>();

  constructor(private readonly storage: Storage) {}

  private shared(footer: Footer): Footer {
    if (!this.bySignature.has(footer.signature)) this.bySignature.set(footer.signature, footer);
    return this.bySignature.get(footer.signature) as Footer;
  }

  async of(files: readonly DataFile[]): Promise<Footer[]> {
    const unseen = files.filter((file) => !this.byFile.has(file));
    const read = (): Promise<Footer[]> =>
      inParallel(unseen, async (file) => this.shared(await readFooter(file, this.storage)));
    const found = unseen.length ? await remember(unseen, 'footers', read) : [];
    found.forEach((footer, index) => this.byFile.set(unseen[index], this.shared(footer)));
    return files.map((file) => this.byFile.get(file) as Footer);
  }
}

/** Whether a file's old dates or times are Julian. If it does not say, an option does, and else a URL goes by its writer. */
export function isJulian(footer: Footer, values: 'datetime' | 'int96', options: FormatOptions): boolean {
  const given = options.text(`${values}RebaseMode`)?.toUpperCase();
  return footer.julian?.[values] ?? (given ? given === 'LEGACY' : options.detect && footer.isFromEarlySpark);
}
