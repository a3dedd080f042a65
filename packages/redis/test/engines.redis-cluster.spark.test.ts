import { onBothEngines } from '@sparkly/testing';
import { REDIS_CLUSTER } from '../../../services/addresses';
import { failure, uniqueName } from '../../../services/helpers';
import '../src';

const { host, ports } = REDIS_CLUSTER;

onBothEngines((spark) => {
  test('hashes in a cluster are written and read, and outlast overwrites that cannot succeed', async () => {
    const query = `keyPrefix=${uniqueName()}:&keyBy=id&valueFormat=hash&expire=600&mode=overwrite`;
    const [target, alias] = [`redis://${host}:${ports[0]}?${query}`, `redis://localhost:${ports[1]}?${query}`];
    await spark.range(100).write.byUrl(target);
    const rows = spark.read.byUrl(alias, { schema: 'id bigint' });
    await expect(rows.write.byUrl(target)).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', 'reads'));
    await expect(spark.range(100).selectExpr('nullif(id, 99) AS id').write.byUrl(target)).rejects.toMatchObject(
      failure('INVALID_VALUE', '`id` is null'),
    );
    expect(await rows.selectExpr('sum(id) AS total').collect()).toEqual([{ total: 4950n }]);
  });
});
