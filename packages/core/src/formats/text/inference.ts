import { MalformedDataError } from '../../errors';
import { StructField, types, type DataType } from '../../types/data-types';
import { survivesAsDouble } from './doubles';
import { numberSigns, partlyNumbers, type Habit, type Shape, type Spelling } from './shapes';
import { shown } from './file';

/** How to turn one column's text into values. */
export interface ColumnReading {
  readonly field: StructField;
  readonly spelling?: Spelling;
  /** Every value was seen to fit the type. */
  readonly proven: boolean;
  readonly habit?: Habit;
}

export interface ShapeTest {
  readonly column: number;
  readonly shape: Shape;
}

/**
 * Looks through all the rows, or through the files with one separator, and gives for each test one value that fails it,
 * if there is one. Null fails none.
 */
export type FindMisfits = (tests: readonly ShapeTest[], separator?: string) => Promise<readonly (string | undefined)[]>;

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
  /** As the options give it. */
  readonly decimalSeparator?: '.' | ',';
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

function plainNumber(value: string, spelling?: Spelling): string {
  if (!spelling || 'format' in spelling) return value;
  const signs = numberSigns(spelling);
  return value.replace(/[^\deE+-]/g, (sign) => (sign === signs[0] ? '.' : ''));
}

export function fits(value: string, { patterns, lossless, spelling }: Shape): boolean {
  const matches = patterns.every((pattern) => {
    if (!compiled.has(pattern)) compiled.set(pattern, new RegExp(`^(?:${pattern})$`));
    return compiled.get(pattern)?.test(value);
  });
  return matches && (!lossless || survivesAsDouble(plainNumber(value, spelling)));
}

function family({ kind }: DataType): string {
  if (['date', 'timestamp', 'timestamp_ntz'].includes(kind)) return 'time';
  return ['tinyint', 'smallint', 'int', 'bigint', 'decimal', 'float', 'double'].includes(kind) ? 'number' : kind;
}

/** The shapes that one column may still have, the preferred first. */
class Candidates {
  example?: string;
  readonly values: string[] = [];
  private readonly refuted = new Set<Shape>();
  private leaders?: Shape[];

  constructor(
    readonly column: TextColumn,
    private readonly shapes: readonly Shape[],
  ) {
    // A declared type says how many digits to keep.
    if (column.declared) this.shapes = shapes.map((shape) => (shape.lossless ? { ...shape, lossless: false } : shape));
    column.sample.forEach((value) => this.observe(value));
  }

  observe(value: string, failed?: Shape): void {
    this.values.push(value);
    if (failed) this.refuted.add(failed);
    this.leaders = undefined;
    if (!this.example || (/\D/.test(value) && !/\D/.test(this.example))) this.example = value;
  }

  /** The preferred shape, then the one that would read the same text as other values. */
  leading(): Shape[] {
    return (this.leaders ??= this.findLeaders());
  }

  private findLeaders(): Shape[] {
    const { declared } = this.column;
    const possible = (shape: Shape): boolean =>
      !this.refuted.has(shape) &&
      (!declared || shape === NO_VALUE || family(shape.type) === family(declared.dataType)) &&
      this.values.every((value) => fits(value, shape));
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
    const tests = open.flatMap((column) => columns[column].leading().map((shape) => ({ column, shape })));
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

/** The habits of the columns that can be read in only one way. */
interface Habits {
  readonly point: boolean;
  readonly comma: boolean;
  /** Some column has a point between groups and a decimal comma in one value. */
  readonly groupsByPoint: boolean;
  /** Date patterns, without their times. */
  readonly dates: ReadonlySet<string | undefined>;
}

const formatOf = ({ spelling }: Shape): string | undefined =>
  spelling && 'format' in spelling ? spelling.format : undefined;

const datePart = (shape: Shape): string | undefined => formatOf(shape)?.split(/[ []/)[0];

/** Whether a column of values such as `1,2` holds fractions, and not lists of two numbers. */
function hasDecimalCommas({ separator, decimalSeparator }: InferenceRequest, { column, values }: Candidates): boolean {
  if (decimalSeparator || column.declared || !values.some((value) => value.includes(','))) return true;
  // No member of a list has group signs, a leading zero or an exponent.
  if (values.some((value) => /\d[^\d,]\d|,0\d|[eE]/.test(value))) return true;
  if (separator === ';') return true;
  // A program pads all its fractions with zeros, or none.
  const lengths = new Set(values.map((value) => value.trim().split(',')[1]?.length));
  const unevenlyPadded = lengths.size > 1 && values.some((value) => /,\d+0 *$/.test(value));
  return !unevenlyPadded && values.some((value) => /^ *-?0,\d\d/.test(value));
}

/** A program that writes `3` does not write 1.2 as `1,200`, so beside each other these are whole numbers. */
const showsGroups = ({ values }: Candidates): boolean =>
  values.some((value) => /[.,]\d\d0 *$/.test(value)) && values.some((value) => !/[.,]/.test(value));

/** Another column may confirm how a column is read, but alone it never makes a value 1,000 times as large. */
function chooseNumber(request: InferenceRequest, candidates: Candidates, habits: Habits): Shape | undefined {
  const [shapes, { separator, decimalSeparator }] = [candidates.leading(), request];
  const ask = (problem: string): Error =>
    doubtful(request, candidates, `${problem}. Set the option decimalSeparator to . or to ,`);
  if (shapes.length === 2) {
    const fraction = shapes.find(({ type }) => type.kind === 'double');
    const usesPoint = !habits.comma && (separator !== ';' || habits.point);
    const usesComma = habits.comma && separator === ';' && !habits.point;
    if (fraction && (fraction.habit === 'point' ? usesPoint : usesComma)) return fraction;
    const whole = shapes.find((shape) => shape !== fraction);
    const agrees = whole?.habit === 'point' ? habits.point && !habits.comma : habits.groupsByPoint && !habits.point;
    if (agrees && showsGroups(candidates)) return whole;
    throw ask('may have a decimal separator or a thousands separator');
  }
  const [shape] = shapes;
  if (!shape.spelling || decimalSeparator || candidates.column.declared) return shape;
  // Full groups alone, as in 912.345.678 or 100,200,300, are as likely a telephone number or a list.
  if (shape.type.kind !== 'double' && candidates.values.every((value) => /^ *\d{3}(?:\D\d{3})* *$/.test(value)))
    return undefined;
  if (shape.habit === 'point') return shape;
  if (hasDecimalCommas({ ...request, separator: habits.point ? ',' : separator }, candidates)) return shape;
  if (habits.point) return undefined;
  throw ask('may be a number with a decimal comma, or a list');
}

function choose(request: InferenceRequest, candidates: Candidates, habits: Habits): Shape | undefined {
  const shapes = candidates.leading();
  const [first, rival] = shapes;
  if (first?.doubt) throw doubtful(request, candidates, first.doubt);
  if (first && family(first.type) === 'number') return chooseNumber(request, candidates, habits);
  if (!rival) return first;
  const supported = shapes.filter((shape) => habits.dates.has(datePart(shape)));
  if (supported.length === 1) return supported[0];
  const option = first.type.kind === 'date' ? 'dateFormat' : 'timestampFormat';
  const cure = `Set the option ${option} to ${shapes.map(formatOf).join(' or to ')}`;
  throw doubtful(request, candidates, `may have the day or the month first. ${cure}`);
}

function habitsOf(request: InferenceRequest, all: readonly Candidates[]): Habits {
  const settled = all.filter((column) => column.leading().length === 1);
  const having = (habit: Habit): Candidates[] =>
    settled.filter(
      (column) => column.leading()[0].habit === habit && column.values.some((value) => /[.,]/.test(value)),
    );
  return {
    point: having('point').length > 0,
    comma: having('comma').some((column) => hasDecimalCommas(request, column)),
    groupsByPoint: having('comma').some(({ values }) => values.some((value) => /\.\d{3},/.test(value))),
    dates: new Set(settled.map((column) => datePart(column.leading()[0]))),
  };
}

/** Each column's type and spelling, true of all its values. Where two readings differ, the error names an option. */
export async function inferColumns(request: InferenceRequest): Promise<ColumnReading[]> {
  const { columns, shapes, findMisfits, decimalSeparator } = request;
  const all = columns.map((column) => new Candidates(column, shapes));
  if (findMisfits) await prove(all, findMisfits);
  const habits = habitsOf(request, all);
  return all.map((candidates) => {
    const { name, declared } = candidates.column;
    const shape = choose(request, candidates, habits);
    const field = declared ?? new StructField(name, shape?.type ?? types.string);
    const proven = field.dataType.simpleString() === (shape?.type ?? types.string).simpleString();
    const hasOddValues = !shape && decimalSeparator && family(field.dataType) === 'number';
    return {
      field,
      spelling: hasOddValues ? partlyNumbers(decimalSeparator) : shape?.spelling,
      proven,
      habit: shape?.habit,
    };
  });
}
