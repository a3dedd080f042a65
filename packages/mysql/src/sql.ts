import { quoteIdentifier } from '@sparkly/core/spi';

/** MySQL quotes names as Spark does. */
export const quoteName = quoteIdentifier;

/** Text as a literal that means the same in every `sql_mode`. */
export function quoteText(text: string): string {
  if (!/[\\\0']/.test(text)) return `'${text}'`;
  return /[\\\0]/.test(text) ? `_utf8mb4 X'${Buffer.from(text).toString('hex')}'` : `'${text.replaceAll("'", "''")}'`;
}
