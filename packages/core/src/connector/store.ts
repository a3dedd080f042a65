import { inspect } from 'node:util';
import { AbortError, InvalidOptionError, SparklyError, type ErrorDetails } from '../errors';
import type { DataLocation } from '../url/data-location';
import { formatHost, type DataUrl } from '../url/data-url';
import { parseUrl, SECRET_NAME, type ParsedUrl } from '../url/parse-url';
import { messageOf, redactError } from '../url/secrets';
import { isRecord } from '../values/objects';
import type { Json } from '../values/value';
import type { Connector, PositionRange, SaveMode } from './connector';
import { declaredName, parseOption, parseOptions, type OptionDeclarations } from './options';

const SAVE_MODES = ['error', 'append', 'overwrite', 'ignore'] as const;

/** Options that every URL takes, and that never reach a connector's own declarations. */
export const COMMON_OPTIONS = {
  parallelism: { type: 'integer', min: 0 },
  mode: { type: 'string' },
  schema: { type: 'any' },
  partitionBy: { type: 'list', aliases: ['partition_by'] },
  maxRowsPerTrigger: { type: 'integer', min: 1, aliases: ['maxOffsetsPerTrigger'] },
} as const satisfies OptionDeclarations;

const LOGIN = { user: { type: 'string' }, password: { type: 'string', secret: true } } as const;

export function parseSaveMode(mode: string): SaveMode {
  const word = /^(errorifexists|default)$/i.test(mode) ? 'error' : mode;
  return parseOption('The write', 'mode', word, { type: SAVE_MODES }) as SaveMode;
}

/** Parses the options that are declared, and hands the others back. */
export function takeOptions(
  owner: string,
  declarations: OptionDeclarations,
  given: Readonly<Record<string, unknown>>,
): [taken: Record<string, unknown>, others: Record<string, unknown>] {
  const entries = Object.entries(given);
  const pick = (declared: boolean): Record<string, unknown> =>
    Object.fromEntries(entries.filter(([name]) => (declaredName(declarations, name) !== undefined) === declared));
  return [parseOptions(owner, declarations, pick(true)), pick(false)];
}

export type ErrorClass = new (message: string, details?: ErrorDetails) => SparklyError;

/** A URL that is checked against its declarations, with what is needed to report its failures. */
export class Endpoint {
  /** The scheme, hosts and path. It holds no login and no option. */
  readonly description: string;
  readonly url: DataUrl;
  readonly #secrets: string[];

  constructor(
    parsed: Omit<ParsedUrl, 'query'>,
    given: Readonly<Record<string, unknown>>,
    declarations?: OptionDeclarations,
  ) {
    const { scheme, hosts, path } = parsed;
    const description = `${scheme}://${[hosts.map(formatHost).join(','), ...path].join('/')}`;
    const [login, own] = takeOptions(description, LOGIN, given);
    const password = (login.password as string | undefined) ?? parsed.password;
    const isSecret = (name: string): boolean =>
      SECRET_NAME.test(name) || declarations?.[declaredName(declarations, name) ?? '']?.secret === true;
    const secrets = [
      parsed.password,
      ...Object.keys(given)
        .filter(isSecret)
        .map((name) => given[name]),
    ];
    this.#secrets = secrets.filter((secret) => typeof secret === 'string');
    this.description = description;
    const options = declarations
      ? parseOptions(description, declarations, own, [...Object.keys(COMMON_OPTIONS), ...Object.keys(LOGIN)])
      : Object.fromEntries(
          Object.entries(own).map(([name, value]) => [name, Object(value) === value ? value : String(value)]),
        );
    const url = {
      scheme,
      ...(hosts[0] ?? { host: '' }),
      hosts,
      user: login.user ?? parsed.user,
      password,
      path,
      options,
    };
    const print = { value: () => description };
    this.url = Object.defineProperties(url, { toString: print, toJSON: print, [inspect.custom]: print }) as DataUrl;
  }

  /** Any failure as a typed error that holds no secret. */
  failure(error: unknown, Fallback: ErrorClass, signal?: AbortSignal): SparklyError {
    if (signal?.aborted && !(error instanceof AbortError)) {
      return new AbortError('The action was aborted.', { cause: signal.reason });
    }
    const typed =
      error instanceof SparklyError
        ? error
        : new Fallback(`${this.description}: ${messageOf(error)}`, { cause: error });
    return redactError(typed, this.#secrets);
  }
}

/** What an executor needs to open the same store. It is JSON, and it holds the URL's secrets. */
export interface RemoteStore {
  readonly module: string;
  readonly url: string;
  readonly options: Readonly<Record<string, Json>>;
  /** In Spark's JSON form. */
  readonly schema: Json;
  /** For a source that is read for one batch of a stream. */
  readonly range?: PositionRange;
}

function isJson(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isJson);
  if (isRecord(value)) return Object.values(value).every(isJson);
  return value === null || value === undefined || ['string', 'number', 'boolean'].includes(typeof value);
}

/** In a PostgreSQL URL from Prisma, `schema=sales` says where the table is. One word is never a list of columns. */
function withDatabaseSchema(query: Readonly<Record<string, string>>, { options }: Connector): Record<string, string> {
  const { schema = '', ...others } = query;
  return options?.currentSchema && /^[\p{L}\d_$-]+$/u.test(schema)
    ? { currentSchema: `"${schema}"`, ...others }
    : query;
}

/** A location together with its connector. */
export class Store extends Endpoint {
  readonly parallelism?: number;
  readonly mode?: string;
  readonly schema?: unknown;
  readonly partitionBy?: readonly string[];
  readonly maxRowsPerTrigger?: number;

  constructor(
    readonly connector: Connector,
    private readonly location: DataLocation,
  ) {
    const { query, ...parsed } = parseUrl(location.url);
    const [common, own] = takeOptions(`${parsed.scheme}:`, COMMON_OPTIONS, {
      ...withDatabaseSchema(query, connector),
      ...location.options,
    });
    super(parsed, own, connector.options);
    this.parallelism = (common.parallelism as number | undefined) || undefined;
    this.mode = common.mode as string | undefined;
    this.schema = common.schema;
    this.partitionBy = common.partitionBy as string[] | undefined;
    this.maxRowsPerTrigger = common.maxRowsPerTrigger as number | undefined;
  }

  saveMode(requested: string | undefined): SaveMode {
    const { modes = SAVE_MODES } = this.connector;
    const mode = parseSaveMode(this.mode ?? requested ?? modes[0]);
    if (modes.includes(mode)) return mode;
    throw new InvalidOptionError(
      `${this.description} cannot be written in the mode \`${mode}\`. Use ${modes.join(' or ')}.`,
    );
  }

  /** Undefined if the connector names no module, or if an option is something that cannot travel, such as a function. */
  remote(schema: Json): RemoteStore | undefined {
    const { module } = this.connector;
    const options = { ...this.location.options, schema: undefined };
    if (module === undefined || !isJson(options)) return undefined;
    return { module, url: this.location.url, options: JSON.parse(JSON.stringify(options)), schema };
  }
}
