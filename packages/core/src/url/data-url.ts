import { InvalidUrlError } from '../errors';

export interface Host {
  /** In lower case. An IPv6 address has no brackets. */
  readonly host: string;
  readonly port?: number;
}

/** A store's URL, taken apart and decoded. Printing it shows no secret. */
export interface DataUrl<Options = Readonly<Record<string, string | undefined>>> extends Host {
  /** In lower case. */
  readonly scheme: string;
  /** Every host of a comma-separated list. `host` and `port` are those of the first, and `host` is empty if there is none. */
  readonly hosts: readonly Host[];
  /** From before the `@`, or from the option `user`. */
  readonly user?: string;
  /** From before the `@`, or from the option `password`. */
  readonly password?: string;
  /** The path's segments. */
  readonly path: readonly string[];
  /** Parsed and with their defaults if the connector declares its options, else as text. */
  readonly options: Options;
  toString(): string;
}

export function formatHost({ host, port }: Host): string {
  return `${host.includes(':') ? `[${host}]` : host}${port === undefined ? '' : `:${port}`}`;
}

/** The path's segments, one for each name. A name that ends in `?` is optional. The error names the missing part. */
export function pathParts(url: DataUrl<object>, ...names: string[]): string[] {
  const shape = `${url.scheme}://host[:port]${names.map((name) => (name.endsWith('?') ? `[/${name.slice(0, -1)}]` : `/${name}`)).join('')}`;
  const missing = url.host === '' ? 'host' : names[url.path.length];
  if (missing !== undefined && !missing.endsWith('?'))
    throw new InvalidUrlError(`${url} names no ${missing}. Write ${shape}.`);
  return url.path.slice(0, names.length);
}
