import { InvalidArgumentError } from '@sparkly/core';
import { sparkText } from '@sparkly/core/spi';

/** A value is stored as its text. */
export type PropertyValue = string | number | bigint | boolean;

export type Owner = 'table' | 'database';

/** Starts a key or a value that had to be encoded. */
const MARK = 'sparkly.encoded.';
/** Spark shows a property with one of these words as redacted. */
const SENSITIVE = 'secret|password|token|access[.]?key|credential|url';
/** Keys that Spark or the Hive metastore refuse, hide or maintain themselves. */
const RESERVED =
  /^(|comment|provider|location|owner|external|path|collation|is_managed_location|table_type|numFiles|numPartitions|numRows|totalSize|rawDataSize|transient_lastDdlTime|last_modified_\w+|COLUMN_STATS_ACCURATE|(spark\.sql|view|option)\..*)$/is;

/** What would not come back whole. A database's properties come back as one text, `((a,1), (b,2))`. */
function unsafe(owner: Owner, part: 'key' | 'value'): string {
  const signs = owner === 'table' ? '' : part === 'key' ? '|[(),]' : '|[()]';
  return `(?=${SENSITIVE}).|\\0|\\p{Surrogate}${signs}`;
}

function encode(text: string, owner: Owner, part: 'key' | 'value'): string {
  const pattern = unsafe(owner, part);
  const plain =
    !new RegExp(pattern, 'iu').test(text) && !text.startsWith(MARK) && !(part === 'key' && RESERVED.test(text));
  if (plain) return text;
  return (
    MARK +
    text.replace(new RegExp(`%|${pattern}`, 'giu'), (sign) => `%${sign.charCodeAt(0).toString(16).padStart(4, '0')}`)
  );
}

function decode(text: string): string {
  if (!text.startsWith(MARK)) return text;
  return text
    .slice(MARK.length)
    .replace(/%([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function keyText(owner: Owner, key: string): string {
  if (typeof key !== 'string') throw new InvalidArgumentError(`A property's key must be text, not ${typeof key}.`);
  return sparkText(encode(key, owner, 'key'));
}

/** `('key' = 'value', ...)`. Only text that Spark would refuse, hide or garble is encoded. */
export function propertyList(owner: Owner, properties: readonly (readonly [string, PropertyValue])[]): string {
  const pairs = properties.map(([key, value]) => {
    if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value)) {
      throw new InvalidArgumentError(
        `The property ${key} must be text, a number or a boolean. Convert other values with JSON.stringify.`,
      );
    }
    return `${keyText(owner, key)} = ${sparkText(encode(String(value), owner, 'value'))}`;
  });
  return `(${pairs.join(', ')})`;
}

/** An encoded key wins over a plain one that SQL set, since only that can be read back. */
export function decodeProperties(pairs: readonly (readonly [string, string])[]): Record<string, string> {
  const ordered = pairs.toSorted(([left], [right]) => Number(left.startsWith(MARK)) - Number(right.startsWith(MARK)));
  return Object.fromEntries(ordered.map(([key, value]) => [decode(key), decode(value)]));
}

/** The pairs in `((a,1), (b,2))`. Each is split at its first comma. */
export function parseDatabaseProperties(text: string): [string, string][] {
  if (text === '') return [];
  return text
    .slice(2, -2)
    .split(/\), \((?=[^,]*,)/)
    .map((pair) => [pair.slice(0, pair.indexOf(',')), pair.slice(pair.indexOf(',') + 1)]);
}
