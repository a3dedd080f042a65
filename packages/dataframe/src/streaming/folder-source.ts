import { tmpdir } from 'node:os';
import { AnalysisError, InvalidOptionError, NotFoundError, StructType } from '@sparkly/core';
import {
  BatchFiles,
  findField,
  FormatOptions,
  listDataFiles,
  Storage,
  STREAM_OPTIONS,
  type DataFile,
} from '@sparkly/core/formats';
import { relocated, wholePath, type FileLocation } from '@sparkly/core/spi';
import { createPlan, type Plan } from '../plan/plan';
import { capPartitions } from '../prepare/preparation';
import { advanced, NO_FILES, unseenFiles, type FolderPosition } from './folder-positions';
import type { StreamRequest, StreamSource } from './sources';

const REMEMBERED_FILES = 50_000;
const WILDCARD = /[*?[{]/;
/** Spark's options for a stream of files that would change which rows it gives, and are not honoured here. */
const REFUSED =
  /^(cleanSource|sourceArchiveDir|latestFirst|fileNameOnly|maxFileAge|maxBytesPerTrigger|modified(After|Before))$/i;
/** Hidden files are never read, so this lets none through. */
const NO_FILE = '.none';

const isMissing = (error: unknown): boolean => error instanceof NotFoundError && error.condition === 'PATH_NOT_FOUND';
const escaped = (path: string): string => (WILDCARD.test(path) ? path.replace(/[\\*?[\]{}]/g, '\\$&') : path);

function countOption({ options, description }: FileLocation, name: string): number | undefined {
  const text = options[name];
  if (text === undefined || /^[1-9]\d{0,8}$/.test(text)) return text === undefined ? undefined : Number(text);
  throw new InvalidOptionError(
    `${description}: the option \`${name}\` takes a whole number of at least 1, not "${text}".`,
  );
}

function checkPartitions([file]: readonly DataFile[], schema: StructType): void {
  const stray = file?.partition.find(([name]) => !findField(schema, name));
  if (stray) {
    throw new AnalysisError(
      `${file.name} has the partition column \`${stray[0]}\`, which the stream's schema lacks. Add it to the schema.`,
    );
  }
}

const readsItself = (description: string): Error =>
  new InvalidOptionError(
    `${description} gets the files that the query writes, so it would read its own rows again without end. Write to a folder outside it.`,
  );

const lackedBy = (schema: StructType, { fields }: StructType) => fields.filter(({ name }) => !findField(schema, name));

/** A folder or a glob, whose files are each read once. */
export async function openFolder(
  given: FileLocation,
  { runner, signal, schema: declared, partitions: kept, own }: StreamRequest,
  parallelism?: number,
): Promise<StreamSource> {
  const { description } = given;
  const refused = Object.keys(given.options).find((name) => REFUSED.test(name));
  if (refused) throw new InvalidOptionError(`${description} cannot take the option \`${refused}\` as a stream.`);
  const [limit, remembered = REMEMBERED_FILES] = STREAM_OPTIONS.map((name) => countOption(given, name));
  const skipsMissing = new FormatOptions(given).flag('ignoreMissingFiles');
  const options = Object.fromEntries(
    Object.entries(given.options).filter(([name]) => ![...STREAM_OPTIONS, 'ignoreMissingFiles'].includes(name)),
  );
  const location = relocated(given, { options });
  const cleanUps: (() => unknown)[] = [];
  const close = async (): Promise<void> => void (await Promise.allSettled(cleanUps.map(async (cleanUp) => cleanUp())));
  const storage = new Storage(
    { signal, options: runner.options, temporaryFolder: async () => tmpdir(), defer: (work) => cleanUps.push(work) },
    given.storage,
  );
  const path = wholePath(given.paths[0]);
  try {
    const itself = await storage.listerOf(path).stat(path, { signal });
    const isGlob = !itself && WILDCARD.test(given.paths[0]);
    if (itself?.isDirectory === false) {
      throw new InvalidOptionError(
        `${description} is one file. A stream reads each new file of a folder once, so name the folder or a glob.`,
      );
    }
    const root = isGlob ? path.slice(0, path.lastIndexOf('/', path.search(WILDCARD))) : path;
    const readsAll = !new FormatOptions(location).has('pathGlobFilter');
    if (readsAll && own?.sink !== undefined && wholePath(own.sink) === path) throw readsItself(description);
    const checkpoint = own?.checkpoint && `${wholePath(own.checkpoint)}/`;
    const isData = ({ name, size }: DataFile): boolean => size > 0 && !(checkpoint && name.startsWith(checkpoint));
    const written = own && `/${BatchFiles.prefixOf(own.queryId)}`;
    const request = { paths: given.paths, options: new FormatOptions(location), signal, listerOf: storage.listerOf };
    /** By their paths below the root. A file without bytes may be about to get them. */
    const list = async (): Promise<Map<string, DataFile>> => {
      const files = await listDataFiles(request).catch((error) =>
        isGlob && isMissing(error) ? [] : Promise.reject(error),
      );
      if (written && files.some(({ name }) => name.includes(written))) throw readsItself(description);
      return new Map(files.filter(isData).map((file) => [file.name.slice(root.length + 1), file]));
    };
    const read = (changes: Partial<FileLocation>, schema?: StructType): Plan =>
      createPlan({ kind: 'files', files: relocated(location, changes), schema });
    const nothing = { paths: [escaped(root)], options: { ...options, pathGlobFilter: NO_FILE } };
    let latestList = await list();
    const isEmpty = latestList.size === 0;
    if (isEmpty && !declared) {
      throw new AnalysisError(`${description} holds no file yet that shows its columns. Give a schema.`, {
        condition: 'UNABLE_TO_INFER_SCHEMA',
      });
    }
    // Guessed anew from today's folders, the partition columns could differ from those that the sink already has.
    const fixed = declared && kept && new StructType([...declared.fields, ...lackedBy(declared, kept)]);
    const found = await runner.schema(read(isEmpty ? nothing : {}, fixed ?? declared), { signal });
    const schema = fixed ? new StructType(found.fields.filter(({ name }) => findField(fixed, name))) : found;
    const partitions = declared && new StructType(lackedBy(declared, schema));
    const noRows = async (): Promise<Plan> => read(nothing, schema);
    return {
      ...{ description, schema, schemaIsInferred: !declared, partitions, limit, noRows, close },
      origin: async () => `the files of ${path}`,
      first: async () => NO_FILES,
      shown: (position) => ({ files: (position as FolderPosition).files }),

      async latest({ from, limit: most, until }) {
        latestList = await list();
        const listed = [...latestList].map(([name, { modified = 0 }]) => ({ name, modified }));
        const unseen = unseenFiles(from as FolderPosition, listed, description);
        const wanted = until && new Set((until as FolderPosition).files);
        const taken = unseen.filter(({ name }) => !wanted || wanted.has(name)).slice(0, most);
        return taken.length === 0 ? from : advanced(from as FolderPosition, { listed, unseen, taken }, remembered);
      },

      async rows({ to }) {
        const { files: names } = to as FolderPosition;
        const missing = names.find((name) => !latestList.has(name));
        if (missing !== undefined && !skipsMissing) {
          throw new NotFoundError(
            `${root}/${missing} belongs to an unfinished batch, and is gone. Put it back, or set ignoreMissingFiles=true.`,
          );
        }
        const files = names.flatMap((name) => latestList.get(name) ?? []);
        if (files.length === 0) return noRows();
        checkPartitions(files, schema);
        const paths = files.map(({ name }) => escaped(name));
        const [{ partition, base = root }] = files;
        if (partition.length === 0) return capPartitions(read({ paths }, schema), parallelism);
        // A read puts partition columns last, wherever the schema has them.
        const input = read({ paths, options: { ...options, basePath: base } }, schema);
        const columns = schema.names.map((name) => ({ kind: 'column', parts: [name] }) as const);
        return capPartitions(createPlan({ kind: 'project', input, columns }), parallelism);
      },
    };
  } catch (error) {
    await close();
    throw error;
  }
}
