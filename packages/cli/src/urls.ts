import { UsageError } from './arguments';

export type Format = 'csv' | 'json' | 'parquet';

const FORMATS: readonly (readonly [RegExp, Format])[] = [
  [/\.(csv|tsv|tab|txt|psv)(\.gz|\.zst)?$/i, 'csv'],
  [/\.(json|jsonl|ndjson)(\.gz|\.zst)?$/i, 'json'],
  [/\.(parquet|pq)$/i, 'parquet'],
];

export const formatByName = (name: string): Format | undefined => FORMATS.find(([pattern]) => pattern.test(name))?.[1];

/** A file named without a format, and the options after its `?`. */
export interface BareFile {
  readonly path: string;
  readonly options: Readonly<Record<string, string>>;
}

/** Nothing for a URL. A drive letter is no scheme, and a file system's scheme names no format. */
export function bareFile(given: string): BareFile | undefined {
  if (/^[a-z][\w+.-]+:/i.test(given) && !/^(s3[an]?|s?(web)?hdfs|file):\/\//i.test(given)) return undefined;
  const [, path, query = ''] = /^(.*?)(?:\?([\w.]+=.*))?$/s.exec(given) ?? [];
  return { path, options: Object.fromEntries(new URLSearchParams(query)) };
}

/** The format that a file's name or a URL stands for, if it is one of files. */
export function writtenFormat(given: string): Format | undefined {
  const bare = bareFile(given);
  return bare
    ? formatByName(bare.path)
    : (/^(csv|json|parquet):/i.exec(given)?.[1].toLowerCase() as Format | undefined);
}

/** Fills in secrets from the environment, so that they are in no command line and no shell history. */
export function withSecrets(url: string): string {
  const { SPARKLY_PASSWORD } = process.env;
  const isFile = bareFile(url) !== undefined || /^(csv|json|parquet|text):/i.test(url);
  const filled = url.replace(/\$\{(\w+)\}/g, (_, name: string, at: number) => {
    const value = process.env[name];
    if (value === undefined) throw new UsageError(`The environment variable ${name} is not set.`);
    if (at === 0) return value;
    // The path of a file is never percent-decoded.
    const inPath = isFile && !url.slice(0, at).includes('?') && !/^[^/]*@/.test(url.slice(at));
    return inPath ? value : encodeURIComponent(value);
  });
  if (SPARKLY_PASSWORD === undefined || /[?&]password=/i.test(filled)) return filled;
  return filled.replace(
    /^((?:[\w+.-]+:)+\/\/[^:/@]+)@/,
    (_, user: string) => `${user}:${encodeURIComponent(SPARKLY_PASSWORD)}@`,
  );
}
