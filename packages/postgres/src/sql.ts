import { InvalidArgumentError } from '@sparkly/core';

export const MOST_NAME_BYTES = 63;

/** The server would cut a longer name, and so might take it for another. */
export function quoteName(name: string): string {
  if (name === '' || name.includes('\0') || Buffer.byteLength(name) > MOST_NAME_BYTES) {
    throw new InvalidArgumentError(
      `PostgreSQL cannot have the name ${JSON.stringify(name)}. Use one of 1 to ${MOST_NAME_BYTES} bytes, without a NUL.`,
    );
  }
  return `"${name.replaceAll('"', '""')}"`;
}

export const quoteNames = (names: readonly string[]): string => names.map(quoteName).join(', ');

/** Text as a literal that means the same with any `standard_conforming_strings`. The server refuses a NUL. */
export const quoteText = (text: string): string => `E'${text.replace(/['\\]/g, '$&$&').replaceAll('\0', '\\000')}'`;

/** Whether the text has a NUL or half a surrogate pair, neither of which PostgreSQL can hold. */
export const isUnstorable = (text: string): boolean => /[\0\p{Surrogate}]/u.test(text);
