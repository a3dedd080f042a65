// Arithmetic, rounding, bits and random numbers.
import type { Column } from '../column';
import type { ColumnInput } from '../operands';
import type { Double, Following, Int, Maybe, Text, TypedColumn } from '../value-types';
import { binary, binaryBy, binaryByBoth, call, nullary, randomSeed, unary, unaryBy } from './call';

/** The base of natural logarithms, about 2.718. */
export const e = nullary<Double>('e');
/** The constant π, about 3.142. */
export const pi = nullary<Double>('pi');

/** A number without its sign. The lowest integer of a type overflows. */
export const abs = unaryBy<'numeric'>('abs');
/** The angle, in radians, that has this cosine. Outside -1 to 1 it is NaN. */
export const acos = unary<Double | null>('acos');
/** Undoes `cosh`. Below 1 it is NaN. */
export const acosh = unary<Double | null>('acosh');
/** The angle, in radians, that has this sine. Outside -1 to 1 it is NaN. */
export const asin = unary<Double | null>('asin');
/** Undoes `sinh`. */
export const asinh = unary<Double | null>('asinh');
/** The angle, in radians, that has this tangent. */
export const atan = unary<Double | null>('atan');
/** Undoes `tanh`. Outside -1 to 1 it is NaN. */
export const atanh = unary<Double | null>('atanh');
/** An integer's binary digits. A negative one shows all 64 bits. */
export const bin = unary<Text | null>('bin');
/** How many bits of an integer are 1. */
export const bitCount = unary<Int | null>('bit_count');
/** The number whose cube this is. */
export const cbrt = unary<Double | null>('cbrt');
/** The cosine of an angle in radians. */
export const cos = unary<Double | null>('cos');
/** The hyperbolic cosine of a number. */
export const cosh = unary<Double | null>('cosh');
/** One divided by the tangent of an angle in radians. */
export const cot = unary<Double | null>('cot');
/** One divided by the sine of an angle in radians. */
export const csc = unary<Double | null>('csc');
/** Turns radians into degrees. */
export const degrees = unary<Double | null>('degrees');
/** The constant e to this power. */
export const exp = unary<Double | null>('exp');
/** `exp` less 1, which stays precise near 0. */
export const expm1 = unary<Double | null>('expm1');
/** The product of 1 to n. Outside 0 to 20 it is null. */
export const factorial = unary<bigint | null>('factorial');
/** An integer, a text or bytes in upper-case hexadecimal digits. */
export const hex = unary<Text | null>('hex');
/** The logarithm to the base e. For 0 or less it is null. */
export const ln = unary<Double | null>('ln');
/** The logarithm to the base 10. For 0 or less it is null. */
export const log10 = unary<Double | null>('log10');
/** `ln` of 1 more than this, which stays precise near 0. */
export const log1p = unary<Double | null>('log1p');
/** The logarithm to the base 2. For 0 or less it is null. */
export const log2 = unary<Double | null>('log2');
/** A number or an interval with the opposite sign. */
export const negative = unaryBy<'numeric'>('negative');
/** Another name for `negative`. */
export const negate = unaryBy<'numeric'>('negative');
/** A number as it is, like a leading `+`. */
export const positive = unaryBy<'numeric'>('positive');
/** Turns degrees into radians. */
export const radians = unary<Double | null>('radians');
/** The nearest whole number, as a double. A half goes to the even one. */
export const rint = unary<Double | null>('rint');
/** One divided by the cosine of an angle in radians. */
export const sec = unary<Double | null>('sec');
/** Another name for `signum`. */
export const sign = unary<Double | null>('sign');
/** -1, 0 or 1 as a double, by a number's sign. */
export const signum = unary<Double | null>('signum');
/** The sine of an angle in radians. */
export const sin = unary<Double | null>('sin');
/** The hyperbolic sine of a number. */
export const sinh = unary<Double | null>('sinh');
/** The square root, as a double. Below 0 it is NaN. */
export const sqrt = unary<Double | null>('sqrt');
/** The tangent of an angle in radians. */
export const tan = unary<Double | null>('tan');
/** The hyperbolic tangent of a number. */
export const tanh = unary<Double | null>('tanh');
/** The bytes that hexadecimal digits spell. Other text gives null. */
export const unhex = unary<Uint8Array | null>('unhex');
/** An integer with each bit flipped. */
export const bitwiseNot = unaryBy<'integral'>('~');

/** The angle, in radians, from the x axis to a point. Give y first, then x. */
export const atan2 = binary<Double | null>('atan2');
/** One bit of an integer, counted from 0 at the lowest. */
export const bitGet = binary<Int | null>('bit_get');
/** Another name for `bitGet`. */
export const getbit = binary<Int | null>('getbit');
/** How far a point is from the origin, without overflow on the way. */
export const hypot = binary<Double | null>('hypot');
/** The remainder of a division, which unlike that of `mod` is not negative for a positive divisor. */
export const pmod = binaryByBoth<'arithmetic'>('pmod');
/** The first number to the power of the second, always as a double. */
export const pow = binary<Double | null>('power');
/** Another name for `pow`. */
export const power = binary<Double | null>('power');
/** Moves an integer's bits up by so many places. */
export const shiftleft = binaryBy<'integral'>('shiftleft');
/** Moves an integer's bits down by so many places, and keeps its sign. */
export const shiftright = binaryBy<'integral'>('shiftright');
/** Moves an integer's bits down by so many places, and fills with zeros. */
export const shiftrightunsigned = binaryBy<'integral'>('shiftrightunsigned');
/** Another spelling of `shiftleft`. */
export const shiftLeft = binaryBy<'integral'>('shiftleft');
/** Another spelling of `shiftright`. */
export const shiftRight = binaryBy<'integral'>('shiftright');
/** Another spelling of `shiftrightunsigned`. */
export const shiftRightUnsigned = binaryBy<'integral'>('shiftrightunsigned');
/** Adds, but gives null on overflow. */
export const tryAdd = binaryByBoth<'arithmetic'>('try_add');
/** Divides, but gives null if the divisor is 0. */
export const tryDivide = binaryByBoth<'quotient'>('try_divide');
/** The remainder of a division, or null if the divisor is 0. */
export const tryMod = binaryByBoth<'arithmetic'>('try_mod');
/** Multiplies, but gives null on overflow. */
export const tryMultiply = binaryByBoth<'arithmetic'>('try_multiply');
/** Subtracts, but gives null on overflow. */
export const trySubtract = binaryByBoth<'arithmetic'>('try_subtract');
/** The cosine of the angle between two float arrays of one length. */
export const vectorCosineSimilarity = binary<Double | null>('vector_cosine_similarity');
/** The dot product of two float arrays of one length. */
export const vectorInnerProduct = binary<Double | null>('vector_inner_product');
/** The straight-line distance between two float arrays of one length. */
export const vectorL2Distance = binary<Double | null>('vector_l2_distance');

/** Rounds to so many decimals, 0 by default. A half goes to the even neighbour. */
export const bround = <const Input extends ColumnInput>(
  column: Input,
  scale?: ColumnInput,
): Following<'numeric', Input> => call('bround', column, scale) as never;
/** Rounds up to a bigint, or with `scale` to a decimal. A decimal stays one. */
export const ceil = <const Input extends ColumnInput, Extra extends ColumnInput | undefined = undefined>(
  column: Input,
  scale?: Extra,
): Column & ([Extra] extends [undefined] ? Following<'whole', Input> : unknown) => call('ceil', column, scale) as never;
/** Another name for `ceil`. */
export const ceiling = <const Input extends ColumnInput, Extra extends ColumnInput | undefined = undefined>(
  column: Input,
  scale?: Extra,
): Column & ([Extra] extends [undefined] ? Following<'whole', Input> : unknown) =>
  call('ceiling', column, scale) as never;
/** Rounds down to a bigint, or with `scale` to a decimal. A decimal stays one. */
export const floor = <const Input extends ColumnInput, Extra extends ColumnInput | undefined = undefined>(
  column: Input,
  scale?: Extra,
): Column & ([Extra] extends [undefined] ? Following<'whole', Input> : unknown) =>
  call('floor', column, scale) as never;
/** Rounds to so many decimals, 0 by default. A half goes away from zero, unlike with `Math.round`. */
export const round = <const Input extends ColumnInput>(
  column: Input,
  scale?: ColumnInput,
): Following<'numeric', Input> => call('round', column, scale) as never;
/** Rewrites a number's digits from one base to another, each from 2 to 36. */
export const conv = (column: ColumnInput, fromBase: ColumnInput, toBase: ColumnInput): Maybe<Text> =>
  call('conv', column, fromBase, toBase);
/**
 * Which of so many equal buckets a value falls in, counted from 1. Below `min` is 0, and from `max` on one more than
 * the last.
 */
export const widthBucket = (
  column: ColumnInput,
  min: ColumnInput,
  max: ColumnInput,
  buckets: ColumnInput,
): Maybe<bigint> => call('width_bucket', column, min, max, buckets);
/** The length of a float array as a vector: Euclidean, unless another degree is given. */
export const vectorNorm = (vector: ColumnInput, degree?: ColumnInput): Maybe<Double> =>
  call('vector_norm', vector, degree);
/** Scales a float array so that its `vectorNorm` is 1. */
export const vectorNormalize = (vector: ColumnInput, degree?: ColumnInput): Column =>
  call('vector_normalize', vector, degree);
/** A random double from 0 up to but not including 1. The engines draw different numbers from one seed. */
export const rand = (seed: ColumnInput = randomSeed()): TypedColumn<Double> => call('rand', seed);
/** A random double from the normal distribution with mean 0 and deviation 1. */
export const randn = (seed: ColumnInput = randomSeed()): TypedColumn<Double> => call('randn', seed);
/** A random number between two constants. It is whole if both are. */
export const uniform = (min: ColumnInput, max: ColumnInput, seed: ColumnInput = randomSeed()): Column =>
  call('uniform', min, max, seed);
/** Another name for `rand`. */
export const random = rand;

/** The natural logarithm, or with two arguments the logarithm of the second to the base of the first. */
export const log = (first: ColumnInput, second?: ColumnInput): Maybe<Double> =>
  second === undefined ? call('ln', first) : call('log', first, second);
