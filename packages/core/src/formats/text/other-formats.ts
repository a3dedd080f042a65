const OTHER_FORMATS = [
  ['504b0304', 'a zip archive or an Excel workbook. Save it as CSV'],
  ['d0cf11e0', 'an Excel workbook. Save it as CSV'],
  ['50415231', 'a Parquet file. Read it with parquet:'],
  ['4f626a01', 'an Avro file. Read it on the Spark engine, with format("avro") and the package spark-avro'],
  ['4f5243', 'an ORC file. Read it on the Spark engine, with format("orc")'],
  ['4152524f', 'an Arrow or Feather file. Save it as Parquet'],
  ['53514c69', 'an SQLite database. Export its table as CSV'],
  ['28b52ffd', 'zstd data. Give it a name that ends in .zst'],
  ['425a6839', 'bzip2 data. Unpack it'],
  ['fd377a58', 'xz data. Unpack it'],
  ['1f8b', 'gzip data. Give it a name that ends in .gz'],
] as const;

/** What a file is and how to read it, if its first bytes are those of a known binary format. */
export function otherFormat(start: Buffer): string | undefined {
  const hex = start.toString('hex', 0, 4);
  return OTHER_FORMATS.find(([magic]) => hex.startsWith(magic) && start.some((byte) => byte < 9))?.[1];
}
