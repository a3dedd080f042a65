import { StructField, type StructType } from '@sparkly/core';
import { partitionColumns, partitionOf, type DataFile, type FormatOptions } from '@sparkly/core/formats';
import { hadoopAccess, quoteIdentifier, sparkText } from '@sparkly/core/spi';

/** One of Spark's reads, and the Spark SQL that turns its rows into the table's. */
export interface FileRead {
  /** Absent if it reads all the files. */
  readonly paths?: readonly string[];
  readonly options: Readonly<Record<string, string>>;
  readonly schema?: StructType;
  readonly filter?: string;
  readonly columns?: readonly string[];
}

/** The paths and options that make Spark read just these files, with their partition columns. */
export function onlyFiles(files: readonly DataFile[]): Pick<FileRead, 'paths' | 'options'> {
  const [{ partition, base }] = files;
  return {
    paths: files.map(({ name }) => name.replace(/[\\*?[\]{}]/g, '\\$&')),
    options: partition.length > 0 && base ? { basePath: hadoopAccess(base).path } : {},
  };
}

/** A file with the partition values that Spark finds in its path. */
function asSparkSees({ name, base = '' }: DataFile): Pick<DataFile, 'partition'> {
  const folders = name
    .slice(base.length + 1)
    .split('/')
    .slice(0, -1);
  return { partition: folders.map((folder) => partitionOf(folder, false)).filter((value) => value !== undefined) };
}

/** A URL's partition columns, and how to get them from Spark, whose rules for folders' names are other ones. */
export class Partitions {
  readonly fields: readonly StructField[];
  /** The same, under the names that Spark finds. */
  readonly inSpark: readonly StructField[];
  /** Whether Spark would give other names, types or values by itself. */
  readonly differ: boolean;
  /** For each column, the values that Spark garbles, and the right ones. */
  private readonly repairs: readonly ReadonlyMap<string, string>[];

  constructor(files: readonly DataFile[], options: FormatOptions, declared?: StructType) {
    this.fields = partitionColumns(files, options, declared);
    const seen = this.fields.length ? files.map(asSparkSees) : [];
    const own = partitionColumns(seen, { detect: false }, declared);
    this.inSpark = this.fields.map(
      (field, index) => new StructField(own[index].name, field.dataType, true, field.metadata),
    );
    this.repairs = this.fields.map((_, column) => {
      const pairs = files.map(
        ({ partition }, index) => [seen[index].partition[column][1] ?? '', partition[column][1] ?? ''] as const,
      );
      return new Map(pairs.filter(([garbled, right]) => garbled !== right));
    });
    this.differ = this.fields.some(
      ({ name, dataType }, index) =>
        name !== own[index].name ||
        dataType.simpleString() !== own[index].dataType.simpleString() ||
        this.repairs[index].size > 0,
    );
  }

  private indexOf(name: string): number {
    return this.fields.findIndex((field) => field.name.toLowerCase() === name.toLowerCase());
  }

  has(name: string): boolean {
    return this.indexOf(name) >= 0;
  }

  private column(index: number): string {
    const [read, repairs] = [quoteIdentifier(this.inSpark[index].name), [...this.repairs[index]].flat()];
    const value = repairs.length
      ? `coalesce(try_element_at(map(${repairs.map(sparkText).join(', ')}), ${read}), ${read})`
      : read;
    return `${value} AS ${quoteIdentifier(this.fields[index].name)}`;
  }

  /** The select list for the files' columns, and then for the partition columns that are not among them. */
  select(names: readonly string[], valueOf: (index: number) => string): string[] {
    const places = names.map((name) => this.indexOf(name));
    return [
      ...names.map((name, index) =>
        places[index] < 0 ? `${valueOf(index)} AS ${quoteIdentifier(name)}` : this.column(places[index]),
      ),
      ...this.fields.flatMap((_, index) => (places.includes(index) ? [] : this.column(index))),
    ];
  }
}
