// Compiles samples against the sources. A line that ends in `// error` must fail to compile, and no other may.
import { join } from 'node:path';
import ts from 'typescript';

const SAMPLE = `
import { makeRow, readRows, registerConnector, struct, t, type ColumnReference, type RowOf } from '../src';
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type ValueOf<Column> = Column extends ColumnReference<string, infer Value> ? Value : never;
const holds = <Claim extends true>() => {};

const Event = struct({ id: t.bigint({ nullable: false }) });
const City = struct({ name: t.string({ nullable: false }), latitude: t.float({ name: 'lat' }) });
const Talk = struct(
  { city: City, hosts: t.array(t.struct(City, { nullable: false }), { nullable: false }), fees: t.map(t.string(), t.decimal(5, 2)) },
  { extends: Event, includes: [struct({ at: t.timestamp() })] },
);

type CityRow = { name: string; lat: number | null };
holds<Same<RowOf<typeof City>, CityRow>>();
holds<Same<RowOf<typeof Talk>, { id: bigint; city: CityRow | null; hosts: CityRow[]; fees: Map<string, string | null> | null; at: Date | null }>>();
holds<Same<RowOf<typeof City>, { name: string; latitude: number | null }>>(); // error
holds<Same<typeof Talk.city.latitude.NAME, 'lat'>>();
holds<Same<ValueOf<typeof Talk.id>, bigint>>();
holds<Same<ValueOf<typeof Talk.city.name>, string | null>>();
holds<Same<ValueOf<typeof Talk.hosts.name>, string[] | null>>();
Talk.hosts.e.latitude.PATH;
Talk.city.lat; // error
Talk.id.name; // error
t.int({ nulable: false }); // error
struct({ a: 'int' }); // error

makeRow(Talk, { id: 1, hosts: [{ name: 'a', latitude: 1 }, makeRow(City, { name: 'b' })], fees: { a: 1 } });
makeRow(City, { latitude: 1 }); // error
makeRow(City, { name: 1 }); // error
makeRow(City, { name: 'a', altitude: 1 }); // error

const rows: AsyncIterable<CityRow> = readRows('any://', { schema: City });
registerConnector({
  schemes: ['typed'],
  options: { size: { type: 'integer', default: 1 }, level: { type: ['a', 'b'] } },
  resolve({ options }) {
    holds<Same<typeof options.size, number>>();
    holds<Same<typeof options.level, 'a' | 'b' | undefined>>();
    return options.other; // error
  },
});

const Wide = struct({ ${Array.from({ length: 200 }, (_, index) => `c${index}: t.int()`)} });
holds<Same<RowOf<typeof Wide>['c199'], number | null>>();
`;

test('declared schemas and options give exact types, and a wrong name or value does not compile', () => {
  const path = join(__dirname, 'sample.ts');
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Node16,
    types: ['node'],
    lib: ['lib.es2023.d.ts'],
  };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram([path], options, {
    ...host,
    getSourceFile: (name, version) =>
      name === path ? ts.createSourceFile(name, SAMPLE, version) : host.getSourceFile(name, version),
  });
  const file = program.getSourceFile(path);
  const lines = SAMPLE.split('\n');
  const failed = program
    .getSemanticDiagnostics(file)
    .map(({ start }) => lines[file.getLineAndCharacterOfPosition(start).line]);
  expect([...new Set(failed)]).toEqual(lines.filter((line) => line.endsWith('// error')));
});
