// docs/checkpoint-format.md describes what is stored. A change other than a new optional field needs a new version.
import { createHash, randomUUID } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename } from 'node:fs/promises';
import { join } from 'node:path';
import {
  AccessDeniedError,
  InvalidOptionError,
  MalformedDataError,
  SparklyError,
  UnsupportedFeatureError,
  WriteError,
  type Json,
} from '@sparkly/core';
import { isRecord } from '@sparkly/core/spi';
import { Lock, LOCK_PREFIX } from './lock';

const FORMAT = { format: 'sparkly-checkpoint', version: 1 } as const;
const [MARKER, PROGRESS, DRAFT] = ['sparkly-checkpoint.json', 'progress.json', 'draft.tmp'];

export interface SourceRecord {
  readonly origin: string;
  /** In Spark's JSON form, if it was inferred. */
  readonly schema?: Json;
  /** In the same form, the columns that a folder's partitions added to a given schema. */
  readonly partitions?: Json;
}

interface Marker {
  readonly queryId: string;
  readonly sources: readonly SourceRecord[];
}

export interface Progress {
  /** The batch that is running, or else the next. */
  readonly batchId: number;
  /** Each source's position after the finished batches. */
  readonly from: readonly Json[];
  /** Where the batch ends, if it has begun. */
  readonly to?: readonly Json[];
}

const checksumOf = (content: object): string =>
  createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 16);

async function sync(path: string, text?: string): Promise<void> {
  const handle = await open(path, text === undefined ? 'r' : 'w');
  try {
    if (text !== undefined) await handle.writeFile(text);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Gives a failure of the disk a type. */
async function onDisk<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof SparklyError) throw cause;
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const Failure = ['EACCES', 'EPERM', 'EROFS'].includes(code) ? AccessDeniedError : WriteError;
    throw new Failure(`Cannot use the checkpoint ${folder}: ${message}`, { cause });
  }
}

async function refuseOtherContent(folder: string): Promise<void> {
  const names = await readdir(folder);
  if (names.includes(MARKER) || names.includes(PROGRESS)) return;
  const other = names.find(
    (name) => !name.startsWith(LOCK_PREFIX) && !/^(\..*|lost\+found)$/.test(name) && name !== DRAFT,
  );
  if (other === undefined) return;
  const what = names.includes('offsets')
    ? "is a checkpoint of Spark's own, which has another format"
    : `holds ${other}`;
  throw new InvalidOptionError(`${folder} ${what}. A checkpoint needs a folder of its own.`);
}

/** What a query has done. Without a folder it lasts only as long as the query. */
export class Checkpoint {
  #marker?: Marker;
  #progress?: Progress;
  #lock?: Lock;
  readonly #newId = randomUUID();

  constructor(private readonly folder?: string) {}

  get queryId(): string {
    return this.#marker?.queryId ?? this.#newId;
  }

  /** Undefined for a new query. */
  get sources(): readonly SourceRecord[] | undefined {
    return this.#marker?.sources;
  }

  get progress(): Progress {
    return this.#progress!;
  }

  async open(signal: AbortSignal): Promise<void> {
    const { folder } = this;
    if (folder === undefined) return;
    await onDisk(folder, async () => {
      await mkdir(folder, { recursive: true });
      await refuseOtherContent(folder);
      this.#lock = await Lock.take(folder, signal);
      const [marker, progress] = [await this.#read<Marker>(MARKER), await this.#read<Progress & Marker>(PROGRESS)];
      // The marker is written last, so a query that was killed at its very start has left only a first position.
      if (!marker && (progress?.to || progress?.batchId)) throw this.#damaged(MARKER, 'is missing');
      if (!marker) return;
      if (!progress) throw this.#damaged(PROGRESS, 'is missing');
      if (progress.queryId !== marker.queryId) throw this.#damaged(PROGRESS, 'belongs to another query');
      [this.#marker, this.#progress] = [marker, progress];
    });
  }

  /** Refuses sources that the stored positions say nothing about. */
  checkOrigins(origins: readonly string[], isMoved: boolean): void {
    const stored = this.sources?.map(({ origin }) => origin) ?? origins;
    if (stored.length === origins.length && (isMoved || stored.every((origin, at) => origin === origins[at]))) return;
    throw new InvalidOptionError(
      `The checkpoint ${this.folder ?? 'of this query'} is of another source: it was made for ${stored.join(' and ')}, and this query reads ${origins.join(' and ')}. Use a new checkpoint. If that is the same data in a new place, set the option sourceMoved for one run.`,
      { condition: 'STREAM_SOURCE_CHANGED' },
    );
  }

  async saveSources(sources: readonly SourceRecord[]): Promise<void> {
    const marker = { ...FORMAT, queryId: this.queryId, sources };
    if (JSON.stringify(sources) !== JSON.stringify(this.sources)) await this.#write(MARKER, marker);
    this.#marker = marker;
  }

  async save({ batchId, from, to }: Progress): Promise<void> {
    await this.#write(PROGRESS, { queryId: this.queryId, batchId, from, to });
    this.#progress = { batchId, from, to };
  }

  async close(): Promise<void> {
    await this.#lock?.release();
  }

  #damaged(name: string, problem: string): Error {
    return new MalformedDataError(
      `The checkpoint ${this.folder} is damaged: ${name} ${problem}. A new checkpoint reads the source from its start, so empty the sink first, or set a starting position.`,
    );
  }

  async #read<Content>(name: string): Promise<Content | undefined> {
    const text = await readFile(join(this.folder!, name), 'utf8').catch((error: NodeJS.ErrnoException) =>
      error.code === 'ENOENT' ? undefined : Promise.reject(error),
    );
    if (text === undefined) return undefined;
    let stored: unknown;
    try {
      stored = JSON.parse(text);
    } catch {
      throw this.#damaged(name, 'is not JSON');
    }
    const { checksum, ...content } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
    if (Number(content.version) > FORMAT.version) {
      throw new UnsupportedFeatureError(
        `The checkpoint ${this.folder} has format version ${content.version}, and this release reads version ${FORMAT.version}. Upgrade Sparkly.`,
      );
    }
    if (checksum !== checksumOf(content)) throw this.#damaged(name, 'does not match its checksum');
    return content as Content;
  }

  async #write(name: string, content: object): Promise<void> {
    const { folder } = this;
    if (folder === undefined) return;
    await onDisk(folder, async () => {
      await this.#lock?.check();
      await sync(join(folder, DRAFT), `${JSON.stringify({ ...content, checksum: checksumOf(content) })}\n`);
      await rename(join(folder, DRAFT), join(folder, name));
      // Windows and some network file systems cannot sync a folder.
      await sync(folder).catch((error: NodeJS.ErrnoException) =>
        ['EISDIR', 'EPERM', 'EINVAL'].includes(error.code ?? '') ? undefined : Promise.reject(error),
      );
    });
  }
}
