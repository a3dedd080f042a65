// The compiler's type for a computed column must admit what the engine says that it holds.
import { F, SparklySession, struct, t, Window } from '@sparkly/session';
import { compile } from './compile';

const FIELDS = `{ i: t.int({ nullable: false }), l: t.bigint(), d: t.double(), c: t.decimal(9, 2), s: t.string(), b: t.boolean(), x: t.binary(),
  day: t.date(), at: t.timestamp(), a: t.array(t.bigint()), m: t.map(t.string(), t.double()), aa: t.array(t.array(t.int())) }`;
const S = struct(new Function('t', `return ${FIELDS}`)(t));
const COLUMNS = Object.keys(S).map((name) => `S.${name}`);
const OPERANDS = [
  'S.i',
  "F.col('l')",
  "F.col('d')",
  'S.c',
  "F.col('c')",
  'S.s',
  'S.day',
  'S.at',
  'F.lit(1)',
  'F.lit(0.5)',
  'F.lit(3000000000)',
  "F.lit('1')",
  'F.lit(null)',
];
const TYPES = [
  'tinyint',
  'long',
  'float',
  'decimal(5, 1)',
  'string',
  'boolean',
  'binary',
  'date',
  'timestamp',
  'timestamp_ntz',
  'time',
  'variant',
];
const SECOND = ['1', "F.lit('a')", "F.lit('day')"];
const WINDOWED = ['rank', 'denseRank', 'percentRank', 'cumeDist', 'rowNumber', 'ntile', 'lag', 'lead', 'nthValue'];

function callsOf(name) {
  const rest = (second) => Array.from({ length: Math.max(F[name].length - 1, 0) }, () => `, ${second}`).join('');
  const lists = [...COLUMNS, "'l'", "'d'", "'c'", ...SECOND].flatMap((first) =>
    [first, ...SECOND].map((second) => first + rest(second)),
  );
  const over = WINDOWED.includes(name) ? ".over(Window.orderBy('i'))" : '';
  return [...new Set(['', ...lists])].map((list) => `F.${name}(${list})${over}`);
}

const pairs = (write) => OPERANDS.flatMap((left) => OPERANDS.map((right) => write(`F.col(${left})`, right)));
const CANDIDATES = [
  ...Object.keys(F)
    .filter((name) => !['broadcast', 'expr'].includes(name))
    .flatMap(callsOf),
  ...['plus', 'multiply', 'divide', 'mod', 'lt'].flatMap((method) =>
    pairs((left, right) => `${left}.${method}(${right})`),
  ),
  ...pairs((left, right) => `F.when(S.b, ${left}).otherwise(${right})`),
  ...pairs((left, right) => `F.coalesce(${left}, ${right})`),
  ...TYPES.flatMap((type) => [`F.col('s').cast('${type}')`, `F.sum(F.col('s').cast('${type}'))`]),
];

const JAVASCRIPT = {
  tinyint: 'number',
  smallint: 'number',
  int: 'number',
  float: 'number',
  double: 'number',
  bigint: 'bigint',
  boolean: 'boolean',
  binary: 'Uint8Array',
  timestamp: 'Date',
  void: 'never',
};

function typeText(type) {
  if (type.kind === 'array') return `${typeText(type.elementType)}[]`;
  if (type.kind === 'map') return `Map<${typeText(type.keyType)}, ${typeText(type.valueType)}>`;
  if (type.kind === 'struct')
    return `{ ${type.fields.map(({ name, dataType }) => `'${name}': ${typeText(dataType)}`)} }`;
  return JAVASCRIPT[type.kind] ?? 'string';
}

test('static types agree with the schemas of the engine', async () => {
  const spark = new SparklySession({ engine: 'embedded' });
  const frame = spark.createDataFrame([], S);
  const accepted = [];
  for (const text of CANDIDATES) {
    const analyze = async () =>
      frame.select(new Function('F', 'S', 'Window', `return ${text}`)(F, S, Window).alias('x')).schema();
    const schema = await analyze().catch(() => undefined);
    if (schema) accepted.push({ text, field: schema.fields[0] });
  }
  await spark.stop();
  const { errors, checker, source } = compile(`
    import { F, struct, t, Window, type DataFrame, type RowOf } from '@sparkly/session';
    const S = struct(${FIELDS});
    declare const df: DataFrame<RowOf<typeof S>>;
    declare function x<T>(frame: DataFrame<{ x: T }>): T;
    ${accepted.map(({ text, field }) => `[x(df.select(${text}.alias('x'))), null! as ${typeText(field.dataType)}];`).join('\n')}`);
  // The search also makes calls that the signatures forbid.
  const forbidden = new Set(errors.map(({ line }) => line - 6));
  const results = source.statements.slice(4).flatMap(({ expression }, index) => {
    if (forbidden.has(index)) return [];
    const [promised, actual] = expression.elements.map((element) => checker.getTypeAtLocation(element));
    const { text, field } = accepted[index];
    const admitsNull = !field.nullable || checker.isTypeAssignableTo(checker.getNullType(), promised);
    const isRight = admitsNull && checker.isTypeAssignableTo(actual, promised);
    return [
      {
        text,
        promised: checker.typeToString(promised),
        actual: `${field.dataType.simpleString()}${field.nullable ? '?' : ''}`,
        isRight,
      },
    ];
  });
  expect(
    results
      .filter(({ isRight }) => !isRight)
      .map(({ text, promised, actual }) => `${text}: ${promised}, not ${actual}`),
  ).toEqual([]);
  expect(results.filter(({ promised }) => /^(any|unknown|never)$/.test(promised))).toEqual([]);
  expect(results.filter(({ promised }) => promised !== 'Value').length).toBeGreaterThan(2000);
}, 300_000);
