import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { type SparklyError, StructType } from '@sparkly/core';
import { findField, type FormatOptions, partitionFolder, type PartitionValue } from '@sparkly/core/formats';
import { didYouMean, type FileFormat, isVariant } from '@sparkly/core/spi';
import { quoteText } from '../../duckdb/storage';
import { analysisError } from '../../errors';
import type { Action, Relation } from '../action';
import { type Encoder, encoderFor } from './format-writers';
import { checkNamesDiffer } from './read';
import { sparkOver } from './text-values';

export interface StagedFile {
  /** Below the staging folder, with forward slashes. */
  readonly path: string;
  readonly size: number;
  readonly partition: readonly PartitionValue[];
}

export interface Layout {
  readonly format: FileFormat;
  readonly options: FormatOptions;
  readonly schema: StructType;
  readonly partitionBy: readonly string[];
}

/** Half of the hexadecimal text of a partition value. With its column's name it fits a folder's name. */
const KEY_LENGTH = 230;

/** The positions of the partition columns, once they are known to be usable. */
export function partitionPositions(schema: StructType, partitionBy: readonly string[]): number[] {
  checkNamesDiffer(schema);
  const fields = partitionBy.map((name) => {
    const field = findField(schema, name);
    if (!field)
      throw analysisError(
        'PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA',
        `There is no column \`${name}\` to partition by.${didYouMean(name, schema.names)}`,
      );
    if (!['array', 'map', 'struct', 'void', 'interval'].includes(field.dataType.kind) && !isVariant(field.dataType))
      return field;
    throw analysisError(
      'INVALID_PARTITION_COLUMN_DATA_TYPE',
      `A partition column cannot be ${field.dataType.simpleString()}, as \`${name}\` is.`,
    );
  });
  checkNamesDiffer(new StructType(fields));
  if (fields.length > 0 && fields.length === schema.fields.length) {
    throw analysisError('ALL_PARTITION_COLUMNS_NOT_ALLOWED', 'At least one column must not be a partition column.');
  }
  return fields.map((field) => schema.fields.indexOf(field));
}

/** Writes rows into a new folder, laid out and named as Spark does it. Creating one checks the layout and writes nothing. */
export class Stager {
  private readonly positions: readonly number[];
  private readonly encoder: Encoder;
  private readonly job = randomUUID();

  constructor(
    private readonly action: Action,
    private readonly layout: Layout,
  ) {
    const { format, options, schema } = layout;
    this.positions = partitionPositions(schema, layout.partitionBy);
    const kept = [...schema.fields.keys()].filter((index) => !this.positions.includes(index));
    const inFiles = new StructType(kept.map((index) => schema.fields[index]));
    this.encoder = encoderFor(format, { action, options, schema: inFiles, values: kept.map((index) => `c${index}`) });
  }

  /** DuckDB names partition folders in its own way, so it gets keys that it leaves alone, and they are renamed. */
  private keys(): string[] {
    return this.positions.flatMap((position) => {
      const text = sparkOver(
        this.action,
        'cast(c0 AS string)',
        `c${position}`,
        this.layout.schema.fields[position].dataType,
      );
      const hex = `hex(coalesce(${text}, ''))`;
      return [`'x' || left(${hex}, ${KEY_LENGTH})`, `'x' || substr(${hex}, ${KEY_LENGTH + 1})`];
    });
  }

  private partitionOf(folders: readonly string[]): PartitionValue[] {
    const keys = folders.map((folder) => folder.slice(folder.indexOf('=x') + 2));
    return this.positions.map((position, index) => [
      this.layout.schema.names[position],
      Buffer.from(keys[2 * index] + keys[2 * index + 1], 'hex').toString() || null,
    ]);
  }

  /** Gives the number of rows. */
  private async copy(relation: Relation, raw: string, keys: readonly string[], encoder: Encoder): Promise<number> {
    const { columns, settings, keepingSigns } = encoder;
    if (keepingSigns && this.action.callsUserCode) return this.copy(relation, raw, keys, keepingSigns);
    const keyNames = keys.map((_, index) => `"k${this.job.slice(0, 8)}${index}"`);
    const select = [...columns, ...keys.map((key, index) => `${key} AS ${keyNames[index]}`)].join(', ');
    const split = keys.length ? [`PARTITION_BY (${keyNames.join(', ')})`] : [];
    try {
      const [{ Count: rows }] = await this.action.run(
        `COPY (SELECT ${select} FROM (${this.action.counted(relation).sql})) TO ${quoteText(raw)} (${[...settings, ...split].join(', ')})`,
      );
      return Number(rows);
    } catch (error) {
      if (!keepingSigns || (error as SparklyError).condition !== 'NEGATIVE_ZERO') throw error;
      await rm(raw, { recursive: true, force: true });
      return this.copy(relation, raw, keys, keepingSigns);
    }
  }

  async write(relation: Relation, folder: string, stem = 'part'): Promise<StagedFile[]> {
    const { extension } = this.encoder;
    const raw = join(folder, '_raw');
    await mkdir(folder, { recursive: true });
    const keys = this.keys();
    this.action.report({ rows: await this.copy(relation, raw, keys, this.encoder) });

    const staged: StagedFile[] = [];
    const entries = keys.length ? await readdir(raw, { recursive: true }).catch(() => []) : [''];
    for (const entry of entries.sort()) {
      const folders = entry.split(sep).slice(0, -1);
      if (folders.length !== keys.length) continue;
      const partition = this.partitionOf(folders);
      const name = `${stem}-${String(staged.length).padStart(5, '0')}-${this.job}-c000.${extension}`;
      const path = [...partition.map(partitionFolder), name].join('/');
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await rename(join(raw, entry), join(folder, path));
      staged.push({ path, partition, size: (await stat(join(folder, path))).size });
    }
    await rm(raw, { recursive: true, force: true });
    return staged;
  }
}
