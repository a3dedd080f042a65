import { types } from '@sparkly/core';
import { fieldAt, literal, sql, text } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { define, type Definition, type FunctionTable } from './definition';

/** The analyzer passes the file's `_metadata`, unless the rows are from no file. */
const ofFile = (read: (metadata: Typed) => Typed, otherwise: Typed): Definition =>
  define('struct?', ([metadata]) => (metadata ? read(metadata) : otherwise), {
    display: '$name()',
    nulls: 'never',
    readsFile: true,
  });

const NO_BLOCK = literal(-1n, types.bigint);

export const table: FunctionTable = {
  input_file_name: ofFile(
    (file) => sql(types.string, "regexp_replace($0, '^file:', 'file://')", fieldAt(file, 0)),
    text(''),
  ),
  input_file_block_start: ofFile((file) => fieldAt(file, 3), NO_BLOCK),
  input_file_block_length: ofFile((file) => fieldAt(file, 4), NO_BLOCK),
};
