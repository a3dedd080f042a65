import type { OptionDeclarations, OptionValues } from '../connector/options';
import type { DataUrl } from '../url/data-url';

export interface FileInfo {
  /** The whole path, such as `s3://bucket/folder/name`, with no slash at the end. */
  readonly path: string;
  readonly name: string;
  readonly isDirectory: boolean;
  /** In bytes. */
  readonly size: number;
  readonly modified?: Date;
}

export interface FileOptions {
  readonly signal?: AbortSignal;
}

export interface ReadRange extends FileOptions {
  readonly start?: number;
  /** The first byte that is not wanted. */
  readonly end?: number;
}

/** One bucket or cluster. Paths are whole, as in `s3://bucket/a b/c`, and are never percent-encoded. */
export interface FileSystem {
  /** Undefined only if the path is missing. A missing bucket or a refused login is an error. */
  stat(path: string, options?: FileOptions): Promise<FileInfo | undefined>;
  /** A folder's direct children, in no fixed order. A missing folder has none. */
  list(folder: string, options?: FileOptions): AsyncIterable<FileInfo>;
  /** Yields every byte of the range, or throws. */
  read(path: string, range?: ReadRange): AsyncIterable<Uint8Array>;
  /** Stores a local file whole or not at all. It replaces an existing file, and makes missing folders. */
  upload(localFile: string, path: string, options?: FileOptions): Promise<void>;
  /** Removes files, and folders with all that they hold. A missing path is no error. */
  delete(paths: readonly string[], options?: FileOptions): Promise<void>;
  close(): void | Promise<void>;
}

/** How Spark reaches the same files, through Hadoop's own file system. */
export interface HadoopSettings {
  /** The scheme and authority for Hadoop, such as `s3a://bucket`. */
  readonly root: string;
  /** By Hadoop's names, without `spark.hadoop.`. They may hold secrets. */
  readonly settings: Readonly<Record<string, string>>;
}

/** A place for `csv:`, `parquet:` and `json:` files. The URLs that it gets have no path. */
export interface FileSystemProvider<Declarations extends OptionDeclarations = OptionDeclarations> {
  readonly schemes: readonly string[];
  /** Its options in a file URL's query. A session can set one too, as `spark.hadoop.` and one of its aliases. */
  readonly options?: Declarations;
  /** The Maven packages that Spark needs for it. */
  readonly packages?: readonly string[];
  open(url: DataUrl<OptionValues<Declarations>>): FileSystem;
  hadoop?(url: DataUrl<OptionValues<Declarations>>): HadoopSettings;
}
