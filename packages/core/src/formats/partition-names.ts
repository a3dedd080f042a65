import { isUtf8 } from 'node:buffer';

/** A partition column's name, and its value as text. */
export type PartitionValue = readonly [name: string, value: string | null];

const NULL_FOLDER = '__HIVE_DEFAULT_PARTITION__';
const TYPE_NOTE = '.sparkly-type.';

/** A folder's name for a partition, escaped as Hive and Spark do it. */
export function partitionFolder([name, value]: PartitionValue): string {
  const escape = (text: string): string =>
    text.replace(
      /[^ -~\u0080-\uffff]|["#%'*/:=?\\{[\]^]/g,
      (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
    );
  return `${escape(name)}=${value ? escape(value) : NULL_FOLDER}`;
}

/** Spark takes each escape for a character. pandas and Polars escape the bytes of UTF-8, which a URL knows. */
export function partitionOf(folder: string, knowsUtf8: boolean): PartitionValue | undefined {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
  const unescape = (text: string): string =>
    text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
      const bytes = Buffer.from(escapes.replaceAll('%', ''), 'hex');
      return bytes.toString(knowsUtf8 && isUtf8(bytes) ? 'utf8' : 'latin1');
    });
  return name ? [unescape(name), value === NULL_FOLDER || value === '' ? null : unescape(value)] : undefined;
}

/** The name of an empty file that gives a partition column's type. A listing finds it, and other readers skip it. */
export const typeNote = (column: string, type: string): string => TYPE_NOTE + partitionFolder([column, type]);

/** The column and the type that a file's name notes, if it does. */
export function notedType(fileName: string): PartitionValue[] {
  const noted = fileName.startsWith(TYPE_NOTE) && partitionOf(fileName.slice(TYPE_NOTE.length), false);
  return noted ? [noted] : [];
}
