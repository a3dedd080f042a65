import { MalformedDataError } from '../../errors';
import { StructField, types, type DataType } from '../../types/data-types';
import type { Habit, Shape, Spelling } from './shapes';
import { shown } from './file';

/** How to turn one column's text into values. */
export interface ColumnReading {
  readonly field: StructField;
  readonly spelling?: Spelling;
  /** Every value was seen to fit the type. */
  readonly proven: boolean;
}

export interface ShapeTest {
  readonly column: number;
  readonly patterns: readonly string[];
}

/** Looks through all the rows, and gives for each test one value that fails it, if there is one. Null fails none. */
export type FindMisfits = (tests: readonly ShapeTest[]) => Promise<readonly (string | undefined)[]>;

export interface TextColumn {
  readonly name: string;
  /** The type that the user's schema gives it. */
  readonly declared?: StructField;
  /** Its first values that are not null. */
  readonly sample: readonly string[];
}

export interface InferenceRequest {
  readonly description: string;
  readonly columns: readonly TextColumn[];
  readonly shapes: readonly Shape[];
  /** Absent if the samples are all the values. */
  readonly findMisfits?: FindMisfits;
  /** A semicolon between values is a sign of decimal commas. */
  readonly separator: string;
}

const OPPOSITES: Readonly<Record<Habit, Habit>> = {
  point: 'comma',
  comma: 'point',
  dayFirst: 'monthFirst',
  monthFirst: 'dayFirst',
};

/** Fits a column that has only nulls. */
const NO_VALUE: Shape = { type: types.string, patterns: ['[^\\s\\S]'] };

const compiled = new Map<string, RegExp>();

export function fits(value: string, patterns: readonly string[]): boolean {
  return patterns.every((pattern) => {
    if (!compiled.has(pattern)) compiled.set(pattern, new RegExp(`^(?:${pattern})$`));
    return compiled.get(pattern)?.test(value);
  });
}

function family({ kind }: DataType): string {
  if (['date', 'timestamp', 'timestamp_ntz'].includes(kind)) return 'time';
  return ['tinyint', 'smallint', 'int', 'bigint', 'decimal', 'float', 'double'].includes(kind) ? 'number' : kind;
}

/** The shapes that one column may still have, the preferred first. */
class Candidates {
  example?: string;
  private readonly values: string[] = [];
  private readonly refuted = new Set<Shape>();

  constructor(
    readonly column: TextColumn,
    private readonly shapes: readonly Shape[],
  ) {
    column.sample.forEach((value) => this.observe(value));
  }

  observe(value: string, failed?: Shape): void {
    this.values.push(value);
    if (failed) this.refuted.add(failed);
    if (!this.example || (/\D/.test(value) && !/\D/.test(this.example))) this.example = value;
  }

  /** The preferred shape, then the one that would read the same text as other values. */
  leading(): Shape[] {
    const { declared } = this.column;
    const possible = (shape: Shape): boolean =>
      !this.refuted.has(shape) &&
      (!declared || shape === NO_VALUE || family(shape.type) === family(declared.dataType)) &&
      this.values.every((value) => fits(value, shape.patterns));
    const first = declared?.dataType.kind === 'string' ? undefined : [NO_VALUE, ...this.shapes].find(possible);
    const opposite = first?.habit && OPPOSITES[first.habit];
    const signed = family(first?.type ?? types.string) === 'time' || this.values.some((value) => /[.,]/.test(value));
    const rival = opposite && signed && this.shapes.find((shape) => shape.habit === opposite && possible(shape));
    return [first, rival].filter((shape) => typeof shape === 'object');
  }
}

/** Narrows by counterexamples, so that a pass over the data tests one or two shapes of a column, not all of them. */
async function prove(columns: readonly Candidates[], findMisfits: FindMisfits): Promise<void> {
  for (let open = columns.map((_, column) => column); open.length > 0;) {
    const tests = open.flatMap((column) =>
      columns[column].leading().map((shape) => ({ column, shape, patterns: shape.patterns })),
    );
    const misfits = tests.length ? await findMisfits(tests) : [];
    const failed = tests.filter(({ column, shape }, index) => {
      const value = misfits[index];
      if (value !== undefined) columns[column].observe(value, shape);
      return value !== undefined;
    });
    open = [...new Set(failed.map(({ column }) => column))];
  }
}

function doubtful({ description }: InferenceRequest, { column, example = '' }: Candidates, problem: string): Error {
  const message = `${description}: in column ${shown(column.name)}, ${shown(example)} ${problem}.`;
  return new MalformedDataError(`${message} A schema that makes the column a string keeps it as text.`);
}

function choose(
  request: InferenceRequest,
  candidates: Candidates,
  habits: ReadonlySet<Habit | undefined>,
): Shape | undefined {
  const [first, rival] = candidates.leading();
  if (first?.doubt) throw doubtful(request, candidates, first.doubt);
  // Beside numbers with a point, "1,2" in a file separated by commas is a list.
  if (!rival) return first?.habit === 'comma' && request.separator === ',' && habits.has('point') ? undefined : first;
  const supported = [first, rival].filter(({ habit }) => habits.has(habit));
  if (supported.length === 1) return supported[0];
  if (!first.spelling && request.separator !== ';' && !habits.has('comma')) return first;
  const formats = [first, rival].flatMap(({ spelling }) => (spelling && 'format' in spelling ? spelling.format : []));
  const option = first.type.kind === 'date' ? 'dateFormat' : 'timestampFormat';
  const problem = formats.length
    ? `may have the day or the month first. Set the option ${option} to ${formats.join(' or to ')}`
    : 'may have a decimal separator or a thousands separator. Set the option decimalSeparator to . or to ,';
  throw doubtful(request, candidates, problem);
}

/** Each column's type and spelling, true of all its values. Where two readings differ, the other columns may settle it. */
export async function inferColumns(request: InferenceRequest): Promise<ColumnReading[]> {
  const all = request.columns.map((column) => new Candidates(column, request.shapes));
  if (request.findMisfits) await prove(all, request.findMisfits);
  const settled = all.filter(({ example = '' }) => /[.,/-]\d/.test(example)).map((candidates) => candidates.leading());
  const habits = new Set(settled.filter((shapes) => shapes.length === 1).map(([{ habit }]) => habit));
  return all.map((candidates) => {
    const { name, declared } = candidates.column;
    const shape = choose(request, candidates, habits);
    const field = declared ?? new StructField(name, shape?.type ?? types.string);
    const proven = field.dataType.simpleString() === (shape?.type ?? types.string).simpleString();
    return { field, spelling: shape?.spelling, proven };
  });
}
