import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { SparklySession } from '../src';
import { configure } from '../src/configuration';

const declaring = (statics) => Object.assign(class extends SparklySession {}, statics);
const configured = (statics = {}, settings = {}, environment = {}) =>
  configure(declaring(statics), settings, environment);

test('options: the environment beats the constructor, which beats the class', () => {
  const { options } = configured(
    { options: { a: 1, b: 1, c: 1, 'spark.app.id': 'mine' } },
    { options: { b: true, c: 2 } },
    { PYSPARK_SUBMIT_ARGS: '--conf c=3 pyspark-shell' },
  );
  expect(options).toEqual({ a: '1', b: 'true', c: '3', 'spark.app.name': 'sparkly', 'spark.app.id': 'mine' });
});

test('submit arguments are split as a shell would, and joined to the declared lists', () => {
  const SPARKLY_SUBMIT_ARGS = String.raw`--conf "a=x \"y\" \z" --conf=b='$HOME=1' -c c=d\ e --packages p:q:2,p:q:1 --jars=x.jar --master yarn --queue fast`;
  expect(
    configured({ packages: ['p:q:1'] }, {}, { SPARKLY_SUBMIT_ARGS, PYSPARK_SUBMIT_ARGS: '--conf a=other' }),
  ).toMatchObject({
    options: { a: 'x "y" \\z', b: '$HOME=1', c: 'd e', 'spark.master': 'yarn' },
    packages: ['p:q:1', 'p:q:2'],
    jars: [resolve('x.jar')],
    submitArgs: ['--queue', 'fast'],
  });
});

test.each([
  ['embedded', {}, {}, {}],
  ['embedded', { options: { 'spark.executor.memory': '1g' } }, {}, { SPARKLY_ENGINE: '', PYSPARK_SUBMIT_ARGS: ' ' }],
  ['spark', { packages: ['a:b:1'] }, {}, {}],
  ['spark', { jars: ['a.jar'] }, {}, {}],
  ['spark', { udfs: { f: 'com.example.F' } }, {}, {}],
  ['spark', {}, { options: { 'hive.metastore.uris': 'thrift://localhost' } }, {}],
  ['spark', { options: { 'spark.master': 'local' } }, {}, {}],
  ['spark', {}, {}, { PYSPARK_SUBMIT_ARGS: 'pyspark-shell' }],
  ['embedded', { engine: 'embedded', jars: ['a.jar'] }, {}, {}],
  ['sc://remote', { engine: 'embedded' }, {}, { SPARK_REMOTE: 'sc://remote' }],
  ['spark', { engine: 'embedded' }, {}, { SPARKLY_ENGINE: 'spark', SPARK_REMOTE: 'sc://remote' }],
  ['embedded', {}, { engine: 'embedded' }, { SPARKLY_ENGINE: 'spark' }],
])('the engine is %s for %j, %j and %j', (engine, statics, settings, environment) => {
  expect(configured(statics, settings, environment).engine).toBe(engine);
});

test("a hive-site.xml in Spark's conf folder asks for Spark", () => {
  const SPARK_CONF_DIR = mkdtempSync(join(tmpdir(), 'sparkly-conf-'));
  const before = configured({}, {}, { SPARK_CONF_DIR }).engine;
  writeFileSync(join(SPARK_CONF_DIR, 'hive-site.xml'), '');
  const after = configured({}, {}, { SPARK_CONF_DIR }).engine;
  rmSync(SPARK_CONF_DIR, { recursive: true });
  expect([before, after]).toEqual(['embedded', 'spark']);
});

test("an application's id keeps its initial part for the whole process", () => {
  const idOf = (appIdTemplate) => configured({ appName: 'job', appIdTemplate }).options['spark.app.id'];
  const [first, second] = [1, 2].map(() => idOf('{name} {initial_uid} {session_uid} {session_time}').split(' '));
  expect(first.join(' ')).toMatch(/^job [0-9a-f]{32} [0-9a-f]{32} \d{10}$/);
  expect([second[1] === first[1], second[2] === first[2]]).toEqual([true, false]);
  expect(idOf(null)).toBeUndefined();
});

test.each([
  [{}, { engine: 'embeded' }, {}, 'Did you mean `embedded`?'],
  [{}, { engine: 'spark://host/;token=hunter2' }, {}, 'sc://host:port'],
  [{}, { warehous: 'x' }, {}, 'Did you mean `warehouse`?'],
  [{}, { 'spark.master': 'local' }, {}, 'go under "options"'],
  [{ options: { a: null } }, {}, {}, 'The option a must be'],
  [{ packages: 'a:b:1' }, {}, {}, 'list of strings'],
  [{ appIdTemplate: '{nam}' }, {}, {}, 'has {nam}'],
  [{}, {}, { PYSPARK_SUBMIT_ARGS: '--conf "a=hunter2' }, 'not closed'],
  [{}, {}, { PYSPARK_SUBMIT_ARGS: '--conf hunter2' }, 'not name=value'],
  [{}, {}, { PYSPARK_SUBMIT_ARGS: '--jars' }, 'no value after --jars'],
])('refuses %j, %j and %j', (statics, settings, environment, message) => {
  expect(() => configured(statics, settings, environment)).toThrow(message);
  expect(() => configured(statics, settings, environment)).not.toThrow('hunter2');
});
