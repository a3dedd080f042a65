import type { OptionDeclaration } from '@sparkly/core';
import { describeSchemes, type SchemeDescription } from '@sparkly/core/formats';
import { didYouMean } from '@sparkly/core/spi';
import { UsageError } from './arguments';

function wrapped(text: string, indent: number): string {
  const width = Math.max((process.stdout.columns || 120) - indent - 1, 20);
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.join(`\n${' '.repeat(indent)}`);
}

function optionLine([name, { type, description, default: otherwise, secret }]: [string, OptionDeclaration]): string {
  const facts = [
    typeof type === 'string' ? type : type.join(' | '),
    otherwise !== undefined && `default ${otherwise === '' ? 'empty' : otherwise}`,
    secret && 'secret',
  ];
  return `  ${name.padEnd(24)} ${wrapped(`${description ?? ''} (${facts.filter(Boolean).join(', ')})`, 27)}`;
}

function section({ schemes, kind, reads, writes, modes, options, sparkOptions }: SchemeDescription): string {
  const names = schemes.map((scheme) => `${scheme}:${kind === 'format' ? '' : '//'}`).join(' ');
  const uses = [reads && 'read', writes && `write (${modes.join(', ')})`].filter(Boolean).join(', ');
  const lines = Object.entries(options)
    .filter(([, { ignored }]) => !ignored)
    .map(optionLine);
  const more = sparkOptions.length > 0 ? [`  ${wrapped(`Also Spark's: ${sparkOptions.join(', ')}`, 4)}`] : [];
  return [`${names}  ${kind === 'file system' ? 'after csv:, json: or parquet:' : uses}`, ...lines, ...more].join('\n');
}

/** Each scheme with its options, or one of them. */
export function schemesText(wanted?: string): string {
  const all = describeSchemes();
  const name = wanted?.replace(/:.*/s, '').toLowerCase();
  const chosen = all.filter(({ schemes }) => name === undefined || schemes.includes(name));
  if (chosen.length === 0) {
    throw new UsageError(
      `No installed connector has the scheme ${name}.${didYouMean(
        name ?? '',
        all.flatMap(({ schemes }) => schemes),
      )}`,
    );
  }
  return `${chosen.map(section).join('\n\n')}\n\nEvery URL also takes schema, mode and parallelism; files and tables take partitionBy.`;
}
