// The types that Spark infers for JSON and for variants.
import { quoteIfNeeded, sortedFields, type Variant } from '@sparkly/core/spi';

/** A scalar type's name in SQL, an array of one shape, or an object. It is plain JSON, so it can be aggregated as text. */
export type Shape = string | readonly [element: Shape] | { readonly fields: readonly (readonly [string, Shape])[] };

const isArray = (shape: Shape): shape is readonly [Shape] => Array.isArray(shape);

export const decimalShape = (unscaled: bigint, scale: number): string =>
  `DECIMAL(${Math.max(String(unscaled).replace('-', '').length, scale)},${scale})`;

const ORDERS = [
  ['BIGINT', 'FLOAT', 'DOUBLE'],
  ['DATE', 'TIMESTAMP_NTZ', 'TIMESTAMP'],
];

function digitsOf(name: string): { whole: number; scale: number } | undefined {
  const [, precision, scale] = /^DECIMAL\((\d+),(\d+)\)$/.exec(name === 'BIGINT' ? 'DECIMAL(20,0)' : name) ?? [];
  return precision ? { whole: Number(precision) - Number(scale), scale: Number(scale) } : undefined;
}

function mergeScalars(one: string, other: string): string | undefined {
  const order = ORDERS.find((names) => names.includes(one) && names.includes(other));
  if (order) return order[Math.max(order.indexOf(one), order.indexOf(other))];
  const [left, right] = [digitsOf(one), digitsOf(other)];
  if (!left || !right)
    return (left ?? right) && [one, other].some((name) => /^(FLOAT|DOUBLE)$/.test(name)) ? 'DOUBLE' : undefined;
  const [whole, scale] = [Math.max(left.whole, right.whole), Math.max(left.scale, right.scale)];
  return whole + scale > 38 ? 'DOUBLE' : `DECIMAL(${whole + scale},${scale})`;
}

/** The shape that holds all of some others. Where they have nothing in common, it is the fallback. */
export function mergeShapes(shapes: readonly Shape[], fallback: string): Shape {
  return shapes.reduce((one, other): Shape => {
    if (one === 'VOID' || other === 'VOID' || one === other) return one === 'VOID' ? other : one;
    if (typeof one === 'string' || typeof other === 'string')
      return (typeof one === 'string' && typeof other === 'string' && mergeScalars(one, other)) || fallback;
    if (isArray(one) || isArray(other))
      return isArray(one) && isArray(other) ? [mergeShapes([one[0], other[0]], fallback)] : fallback;
    const fields = new Map(one.fields);
    for (const [name, shape] of other.fields)
      fields.set(name, mergeShapes([fields.get(name) ?? 'VOID', shape], fallback));
    return { fields: sortedFields(fields) };
  }, 'VOID');
}

export function shapeText(shape: Shape, object: 'STRUCT' | 'OBJECT'): string {
  if (typeof shape === 'string') return shape;
  if (isArray(shape)) return `ARRAY<${shapeText(shape[0], object)}>`;
  return `${object}<${shape.fields.map(([name, field]) => `${quoteIfNeeded(name)}: ${shapeText(field, object)}`).join(', ')}>`;
}

export function variantShape(variant: Variant): Shape {
  if (typeof variant !== 'object') return (typeof variant).toUpperCase();
  if (variant === null) return 'VOID';
  if (Array.isArray(variant)) return [mergeShapes(variant.map(variantShape), 'VARIANT')];
  if (variant instanceof Map)
    return { fields: sortedFields(variant).map(([name, item]) => [name, variantShape(item)]) };
  return variant.kind === 'decimal' ? decimalShape(variant.value, variant.scale) : variant.kind.toUpperCase();
}
