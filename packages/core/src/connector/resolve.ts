import { InvalidOptionError, InvalidUrlError, ReadError } from '../errors';
import { fileLocationOfUrl, isFileFormat, optionsAsText, type FileLocation } from '../files/file-location';
import { fileSystems } from '../files/registry';
import { toStructType, type SchemaInput } from '../schema/schema-input';
import { parseQualifiedName } from '../text/names';
import type { StructType } from '../types/data-types';
import { DataLocation } from '../url/data-location';
import { decode, parseQuery, splitScheme } from '../url/parse-url';
import type { SaveMode, SourceRequest, StreamBatch } from './connector';
import { connectors } from './registry';
import { openSource, type OpenedSource } from './scan';
import { COMMON_OPTIONS, parseSaveMode, Store, takeOptions } from './store';
import type { SinkTarget } from './write';

export type ResolvedRead = { readonly parallelism?: number } & (
  | { readonly kind: 'files'; readonly files: FileLocation; readonly schema?: StructType }
  | { readonly kind: 'table'; readonly name: readonly string[] }
  | { readonly kind: 'source'; readonly source: OpenedSource }
);

interface Layout {
  readonly mode: SaveMode;
  readonly partitionBy: readonly string[];
}

export type ResolvedWrite = { readonly parallelism?: number } & (
  | { readonly kind: 'sink'; readonly sink: SinkTarget }
  | ({ readonly kind: 'files'; readonly files: FileLocation } & Layout)
  | ({
      readonly kind: 'table';
      readonly name: readonly string[];
      readonly byPosition: false;
      readonly format?: string;
      readonly options: Readonly<Record<string, string>>;
    } & Layout)
);

/** A URL that an engine reads by itself. */
interface BuiltIn {
  readonly scheme: string;
  readonly place: string;
  readonly options: Record<string, unknown>;
  readonly common: {
    parallelism?: number;
    mode?: string;
    schema?: SchemaInput;
    partitionBy?: string[];
    maxRowsPerTrigger?: number;
  };
}

const MAX_REDIRECTS = 10;
const SAVE_MODE = /^(error(ifexists)?|append|overwrite|ignore)$/i;

function builtIn(scheme: string, rest: string, location: DataLocation): BuiltIn {
  const [, place, query = ''] = /^([^?]*)(?:\?(.*))?$/s.exec(rest) as RegExpExecArray;
  const [common, options] = takeOptions(`${scheme}:`, COMMON_OPTIONS, { ...parseQuery(query), ...location.options });
  return { scheme, place, options, common: { ...common, parallelism: (common.parallelism as number) || undefined } };
}

/** Follows connectors that turn their URL into another, up to one that is built in or that opens a store. */
async function follow(start: string | DataLocation, opener: 'openSource' | 'openSink'): Promise<BuiltIn | Store> {
  let location = new DataLocation(start);
  for (let step = 0; step < MAX_REDIRECTS; step++) {
    const { scheme, rest } = splitScheme(location.url);
    if (scheme === 'table' || isFileFormat(scheme)) return builtIn(scheme, rest, location);
    if (!connectors.find(scheme) && fileSystems.isKnown(scheme)) {
      throw new InvalidUrlError(
        `\`${scheme}:\` says where files are, but not their format. For example, write parquet:${scheme}://…`,
      );
    }
    const store = new Store(connectors.get(scheme), location);
    const { connector, url, mode, schema, parallelism, partitionBy } = store;
    if (connector[opener] || !connector.resolve) return store;
    try {
      location = new DataLocation(await connector.resolve(url), { mode, schema, parallelism, partitionBy });
    } catch (error) {
      throw store.failure(error, ReadError);
    }
  }
  throw new InvalidUrlError(`The URL ${location.toString()} resolves to itself.`);
}

function tableName(place: string): string[] {
  const name = decode(place.replace(/^\/\//, '').replace(/[/#].*$/s, ''));
  if (name === '') throw new InvalidUrlError('The URL names no table. Write table://name or table://database.name.');
  return parseQualifiedName(name);
}

/** Finds what a location stands for. A connector's source is opened, and the caller must close it. */
export async function resolveRead(
  location: string | DataLocation,
  request: Pick<SourceRequest, 'schema' | 'streaming' | 'signal'> = {},
): Promise<ResolvedRead> {
  const found = await follow(location, 'openSource');
  if (found instanceof Store) {
    const source = await openSource(found, request);
    return { kind: 'source', source, parallelism: found.parallelism };
  }
  const { scheme, place, options, common } = found;
  const { parallelism, mode } = common;
  if (!isFileFormat(scheme)) return { kind: 'table', name: tableName(place), parallelism };
  if (request.streaming && common.maxRowsPerTrigger)
    throw new InvalidOptionError(
      'A folder is read in whole files, so it takes `maxFilesPerTrigger`, not a number of rows.',
    );
  // On a read, `mode` says what to do with malformed rows. A save mode is left out, so one URL can be written and read.
  const files = fileLocationOfUrl(scheme, place, { ...options, mode: SAVE_MODE.test(mode ?? '') ? undefined : mode });
  const schema = request.schema ?? (common.schema === undefined ? undefined : toStructType(common.schema));
  return { kind: 'files', files, schema, parallelism };
}

/** Finds what a location stands for, and opens nothing. What the location says wins over the request. */
export async function resolveWrite(
  location: string | DataLocation,
  request: {
    readonly mode?: string;
    readonly partitionBy?: readonly string[];
    readonly reads?: readonly OpenedSource[];
    readonly batch?: StreamBatch;
  } = {},
): Promise<ResolvedWrite> {
  const found = await follow(location, 'openSink');
  if (found instanceof Store) {
    const { description, parallelism } = found;
    if ((found.partitionBy ?? request.partitionBy)?.length) {
      throw new InvalidOptionError(`${description} cannot take \`partitionBy\`, which is for files and tables.`);
    }
    const sink = {
      description,
      parallelism,
      mode: found.saveMode(request.mode),
      store: found,
      reads: request.reads ?? [],
      batch: request.batch,
    };
    return { kind: 'sink', sink, parallelism };
  }
  const { scheme, place, options, common } = found;
  const layout = {
    mode: parseSaveMode(common.mode ?? request.mode ?? 'error'),
    partitionBy: common.partitionBy ?? request.partitionBy ?? [],
    parallelism: common.parallelism,
  };
  if (isFileFormat(scheme)) return { kind: 'files', files: fileLocationOfUrl(scheme, place, options), ...layout };
  const { format, ...others } = optionsAsText('table:', options);
  return { kind: 'table', name: tableName(place), byPosition: false, format, options: others, ...layout };
}
