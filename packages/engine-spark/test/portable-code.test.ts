import { checkPortable } from '../src';

const check = (source, bindings?) => () =>
  checkPortable({ run: () => {}, origin: { source, bindings } }, 'The UDF "f"');

test.each([
  '(a, { b = 1 }) => { const c = [a]; return c.map((d) => d + b + Math.PI) + Buffer.from(JSON.stringify(new URL(a))); }',
  'function fact(n) { return n ? n * fact(n - 1) : arguments.length; }',
  'total(row) { return row.rate ?? { rate: undefined }; }',
  'async *each(batches) { yield* batches; }',
  '(n) => { cov_1a2b().s[0]++; return __name(() => n, "f")(); } // measured',
])('accepts %s', (source) => {
  expect(check(source)).not.toThrow();
});

test.each([
  [
    '(n) => n * rate + offset',
    undefined,
    'it uses rate, offset from outside. Pass plain values as { bindings: { rate, offset } }',
  ],
  ['(n) => require("os").EOL', undefined, 'it uses require from outside'],
  ['(n) => expect(n)', undefined, 'it uses expect from outside'],
  ['(n) => n * this.rate', undefined, 'it uses `this`'],
  ['scale(n) { return n * this.rate; }', undefined, 'it uses `this`'],
  ['(n) => import.meta.url', undefined, 'its module or class'],
  [String(Math.sqrt), undefined, 'created with bind'],
  ['(n) => helper(n)', { helper: new Function('n', 'return n * rate') }, 'it uses rate from outside'],
  [
    '(n) => config',
    { config: { deep: [new Map([[1, new URL('http://a')]])] } },
    'the binding config holds an instance of URL',
  ],
  ['(n) => config', { config: { format: String } }, 'the binding config holds a function'],
])('refuses %s', (source, bindings, message) => {
  expect(check(source, bindings)).toThrow(message);
});

test('accepts plain data as bindings, cycles included', () => {
  const data = { list: [1n, /a/, new Date(), new Set([Uint8Array.of(1)])], self: undefined };
  data.self = data;
  expect(check('() => data', { data })).not.toThrow();
});
