import { inspect } from 'node:util';
import { InvalidArgumentError } from '../errors';
import { formatHost } from './data-url';

/**
 * Where data is: a URL, and options that win over those in its query. The typed forms, such as `mysql({ … })`, give
 * one. Printing it shows the scheme only, since the rest may hold secrets.
 */
export class DataLocation {
  declare readonly url: string;
  declare readonly options: Readonly<Record<string, unknown>>;

  constructor(url: string | DataLocation, options: object = {}) {
    const base = typeof url === 'string' ? { url, options: {} } : url;
    if (typeof base?.url !== 'string') {
      throw new InvalidArgumentError(
        `A location is a URL string, or the result of a function such as mysql({ … }), not ${typeof url}.`,
      );
    }
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    Object.defineProperties(this, {
      url: { value: base.url },
      options: { value: Object.freeze({ ...base.options, ...Object.fromEntries(given) }) },
    });
  }

  toString(): string {
    return `${/^[\w+.-]+:/.exec(this.url)?.[0] ?? ''}…`;
  }

  toJSON(): string {
    return this.toString();
  }

  [inspect.custom](): string {
    return `DataLocation(${this.toString()})`;
  }
}

/** What every typed form takes besides its own path and options. */
export interface StoreAddress {
  /** A name or an address, or several. Each may end in its own `:port`. */
  readonly host: string | readonly string[];
  readonly port?: number;
  readonly user?: string;
  readonly password?: string;
  /** The most connections to open at once. */
  readonly parallelism?: number;
  readonly mode?: 'error' | 'append' | 'overwrite' | 'ignore';
}

/** Builds a typed form. Any text is safe in `path`, whose undefined segments are left out. */
export function storeLocation(
  scheme: string,
  path: readonly (string | number | undefined)[],
  { host, port, ...options }: StoreAddress,
): DataLocation {
  const names = [host ?? []].flat().flatMap((name) => name.split(','));
  if (names.length === 0 || names.some((name) => /^$|[/?#@\s]/.test(name))) {
    throw new InvalidArgumentError(`${scheme}: \`host\` must be a host's name or address, without a scheme or a path.`);
  }
  const hosts = names.map((name) =>
    /^(\[.*\]|[^:]*):\d+$/.test(name) ? name : formatHost({ host: name.replace(/^\[|\]$/g, ''), port }),
  );
  const segments = path.filter((segment) => segment !== undefined).map(encodeURIComponent);
  return new DataLocation(`${scheme}://${hosts.join(',')}/${segments.join('/')}`, options);
}
