import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** In a plain Node process, which has no loader for TypeScript. */
export function modules(_spark, engine) {
  test('a TypeScript module may import its neighbours and the session', async () => {
    const script = `
      const { SparklySession, udf } = require('@sparkly/session');
      const spark = new SparklySession({ engine: process.argv[1] });
      const tax = udf({ module: './tax.ts', export: 'tax' });
      spark.createDataFrame([[10]], 'total int').select(tax('total').alias('tax')).first()
        .then(({ tax }) => console.log(tax)).finally(() => spark.stop());`;
    const output = await promisify(execFile)(process.execPath, ['-e', script, engine], {
      cwd: join(__dirname, 'taxes'),
    });
    expect(output).toEqual({ stdout: '2.5 PreciseDate\n', stderr: '' });
  });
}
