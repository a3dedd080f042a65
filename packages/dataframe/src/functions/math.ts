// Arithmetic, rounding, bits and random numbers.
import type { Column } from '../column';
import type { ColumnInput } from '../operands';
import { binary, call, nullary, randomSeed, unary } from './call';

export const e = nullary('e');
export const pi = nullary('pi');

export const abs = unary('abs');
export const acos = unary('acos');
export const acosh = unary('acosh');
export const asin = unary('asin');
export const asinh = unary('asinh');
export const atan = unary('atan');
export const atanh = unary('atanh');
export const bin = unary('bin');
export const bitCount = unary('bit_count');
export const cbrt = unary('cbrt');
export const cos = unary('cos');
export const cosh = unary('cosh');
export const cot = unary('cot');
export const csc = unary('csc');
export const degrees = unary('degrees');
export const exp = unary('exp');
export const expm1 = unary('expm1');
export const factorial = unary('factorial');
export const hex = unary('hex');
export const ln = unary('ln');
export const log10 = unary('log10');
export const log1p = unary('log1p');
export const log2 = unary('log2');
export const negative = unary('negative');
export const negate = unary('negative');
export const positive = unary('positive');
export const radians = unary('radians');
export const rint = unary('rint');
export const sec = unary('sec');
export const sign = unary('sign');
export const signum = unary('signum');
export const sin = unary('sin');
export const sinh = unary('sinh');
export const sqrt = unary('sqrt');
export const tan = unary('tan');
export const tanh = unary('tanh');
export const unhex = unary('unhex');
export const bitwiseNot = unary('~');

export const atan2 = binary('atan2');
export const bitGet = binary('bit_get');
export const getbit = binary('getbit');
export const hypot = binary('hypot');
export const pmod = binary('pmod');
export const pow = binary('power');
export const power = binary('power');
export const shiftleft = binary('shiftleft');
export const shiftright = binary('shiftright');
export const shiftrightunsigned = binary('shiftrightunsigned');
export const shiftLeft = binary('shiftleft');
export const shiftRight = binary('shiftright');
export const shiftRightUnsigned = binary('shiftrightunsigned');
export const tryAdd = binary('try_add');
export const tryDivide = binary('try_divide');
export const tryMod = binary('try_mod');
export const tryMultiply = binary('try_multiply');
export const trySubtract = binary('try_subtract');
export const vectorCosineSimilarity = binary('vector_cosine_similarity');
export const vectorInnerProduct = binary('vector_inner_product');
export const vectorL2Distance = binary('vector_l2_distance');

export const bround = (column: ColumnInput, scale?: ColumnInput): Column => call('bround', column, scale);
export const ceil = (column: ColumnInput, scale?: ColumnInput): Column => call('ceil', column, scale);
export const ceiling = (column: ColumnInput, scale?: ColumnInput): Column => call('ceiling', column, scale);
export const floor = (column: ColumnInput, scale?: ColumnInput): Column => call('floor', column, scale);
export const round = (column: ColumnInput, scale?: ColumnInput): Column => call('round', column, scale);
export const conv = (column: ColumnInput, fromBase: ColumnInput, toBase: ColumnInput): Column =>
  call('conv', column, fromBase, toBase);
export const widthBucket = (column: ColumnInput, min: ColumnInput, max: ColumnInput, buckets: ColumnInput): Column =>
  call('width_bucket', column, min, max, buckets);
export const vectorNorm = (vector: ColumnInput, degree?: ColumnInput): Column => call('vector_norm', vector, degree);
export const vectorNormalize = (vector: ColumnInput, degree?: ColumnInput): Column =>
  call('vector_normalize', vector, degree);
export const rand = (seed: ColumnInput = randomSeed()): Column => call('rand', seed);
export const randn = (seed: ColumnInput = randomSeed()): Column => call('randn', seed);
export const uniform = (min: ColumnInput, max: ColumnInput, seed: ColumnInput = randomSeed()): Column =>
  call('uniform', min, max, seed);
export const random = rand;

/** The natural logarithm, or with two arguments the logarithm of the second to the base of the first. */
export const log = (first: ColumnInput, second?: ColumnInput): Column =>
  second === undefined ? call('ln', first) : call('log', first, second);
