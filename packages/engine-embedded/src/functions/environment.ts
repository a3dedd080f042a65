import { userInfo } from 'node:os';
import { types } from '@sparkly/core';
import { integer, rowPosition, sql, text } from '../resolved/build';
import { all, define, type FunctionTable } from './definition';

export const table: FunctionTable = all(
  { nulls: 'never' },
  {
    current_catalog: define('', () => text('spark_catalog')),
    'current_database current_schema': define('', (_, call) => text(call.session.database), {
      display: 'current_schema()',
    }),
    'current_user user session_user': define('', () => text(process.env.SPARK_USER ?? userInfo().username)),
    current_timezone: define('', (_, call) => text(call.session.zone.id)),
    uuid: define('', () => sql(types.string, { template: 'CAST(uuid() AS VARCHAR)', volatile: true })),
    // All rows are in one partition here.
    spark_partition_id: define('', () => integer(0), { display: 'SPARK_PARTITION_ID()' }),
    monotonically_increasing_id: define('', () => rowPosition),
  },
);
