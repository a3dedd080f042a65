import { session } from '../files/support';
import { testAvro } from './suite';

const spark = session('embedded');
testAvro(spark);

test.each([
  [`'"int"', map('avroSchema', '"long"')`, 'avroschema'],
  [`'{"type":"record","name":"n","fields":[{"name":"next","type":["null","n"]}]}'`, 'recursive'],
])('from_avro refuses %s', async (rest, text) => {
  await expect(spark.sql(`SELECT from_avro(X'00', ${rest})`).collect()).rejects.toMatchObject({
    code: 'UNSUPPORTED_FEATURE',
    message: expect.stringContaining(text),
  });
});

test('a length that stray bytes give does not fill the memory', async () => {
  const query = `SELECT from_avro(X'FEFFFFFF07', '{"type":"array","items":"int"}')`;
  await expect(spark.sql(query).collect()).rejects.toThrow('longer than its bytes');
});
