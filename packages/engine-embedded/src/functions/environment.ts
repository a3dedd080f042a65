import { userInfo } from 'node:os';
import { types } from '@sparkly/core';
import { integer, rowPosition, sql, text } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { all, define, type FunctionTable } from './definition';

/** With a seed it follows from the row's position. The version and the variant are those of a random UUID. */
function uuid([seed]: Typed[]): Typed {
  if (!seed) return sql(types.string, { template: 'CAST(uuid() AS VARCHAR)', volatile: true });
  const shape = `'(.{8})(.{4}).(.{3}).(.{3})(.{12})', '\\1-\\2-4\\3-8\\4-\\5'`;
  return sql(types.string, `regexp_replace(md5($0 || ':' || $1), ${shape})`, rowPosition, seed);
}

export const table: FunctionTable = all(
  { nulls: 'never' },
  {
    current_catalog: define('', () => text('spark_catalog')),
    'current_database current_schema': define('', (_, call) => text(call.session.database), {
      display: 'current_schema()',
    }),
    'current_user user session_user': define('', () => text(process.env.SPARK_USER ?? userInfo().username)),
    current_timezone: define('', (_, call) => text(call.session.zone.id)),
    uuid: define('!seed?', uuid, { display: 'uuid()' }),
    // All rows are in one partition here.
    spark_partition_id: define('', () => integer(0), { display: 'SPARK_PARTITION_ID()' }),
    monotonically_increasing_id: define('', () => rowPosition),
  },
);
