import { InvalidArgumentError, UnknownSchemeError } from '../errors';
import { packagesOf } from '../plug-ins';
import { didYouMean } from '../text/suggest';
import type { Connector } from './connector';
import type { OptionDeclarations } from './options';

/** Things that are found by a URL's scheme. */
export class SchemeRegistry<Entry extends { readonly schemes: readonly string[] }> {
  private readonly entries = new Map<string, Entry>();

  /** @param packages The package that registers each well-known scheme. */
  constructor(
    private readonly noun: string,
    private readonly builtIn: readonly string[],
    private readonly packages: Readonly<Record<string, string>>,
  ) {}

  add(entry: Entry): () => void {
    if (!Array.isArray(entry?.schemes) || entry.schemes.length === 0) {
      throw new InvalidArgumentError(`A ${this.noun} needs \`schemes\`, a list such as ['numbers'].`);
    }
    const schemes = entry.schemes.map((scheme) => String(scheme).toLowerCase());
    for (const scheme of schemes) {
      if (this.builtIn.includes(scheme))
        throw new InvalidArgumentError(`The scheme \`${scheme}\` is built in. Choose another.`);
      if (!/^(jdbc:(mysql|mariadb|postgresql)|[a-z][a-z0-9+._-]+)$/.test(scheme)) {
        throw new InvalidArgumentError(
          `"${scheme}" is not a scheme. Use two or more letters or digits, with no colon.`,
        );
      }
    }
    for (const scheme of schemes) this.entries.set(scheme, entry);
    return () => {
      for (const scheme of schemes) if (this.entries.get(scheme) === entry) this.entries.delete(scheme);
    };
  }

  find(scheme: string): Entry | undefined {
    return this.entries.get(scheme);
  }

  isKnown(scheme: string): boolean {
    return this.entries.has(scheme) || this.builtIn.includes(scheme) || Object.hasOwn(this.packages, scheme);
  }

  get(scheme: string): Entry {
    const entry = this.find(scheme);
    if (entry) return entry;
    const known = [...this.builtIn, ...this.entries.keys()];
    const cure = Object.hasOwn(this.packages, scheme)
      ? ` Install ${this.packages[scheme]} and import it: import '${this.packages[scheme]}'.`
      : didYouMean(scheme, [...known, ...Object.keys(this.packages)]) || ` The known schemes are: ${known.join(', ')}.`;
    throw new UnknownSchemeError(`No ${this.noun} is registered for \`${scheme}:\`.${cure}`);
  }

  all(): Entry[] {
    return [...new Set(this.entries.values())];
  }
}

export const connectors = new SchemeRegistry<Connector>(
  'connector',
  ['csv', 'parquet', 'json', 'text', 'table'],
  packagesOf('connectors'),
);

/**
 * Makes a connector's schemes usable in every URL of this process. A later connector takes a scheme over from an
 * earlier one. The function that it gives removes the connector again.
 *
 * @example
 * registerConnector({
 *   schemes: ['numbers'],
 *   openSource: () => ({ schema: 'n bigint', async *read() { yield [{ n: 1n }, { n: 2n }]; } }),
 * });
 */
export function registerConnector<const Declarations extends OptionDeclarations = OptionDeclarations>(
  connector: Connector<Declarations>,
): () => void {
  if (!connector?.openSource && !connector?.openSink && !connector?.resolve) {
    throw new InvalidArgumentError('A connector needs at least one of openSource, openSink and resolve.');
  }
  return connectors.add(connector as unknown as Connector);
}
