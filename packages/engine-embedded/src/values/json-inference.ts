import { sortedFields } from '@sparkly/core/spi';
import { unsupported } from '../errors';
import { parseExact } from './decimals';
import { isWhole, type JsonNode } from './json-text';
import { decimalShape, mergeShapes, type Shape } from './shapes';
import type { TextOptions } from './text-options';

/** The decimal type of a number as it is written, if 38 digits hold it. */
function exactShape(text: string): Shape | undefined {
  const exact = parseExact(text);
  if (!exact) return undefined;
  if (exact.scale < 0) throw unsupported(`inferring a decimal type for ${text}`);
  return Math.max(String(exact.unscaled).replace('-', '').length, exact.scale) > 38
    ? 'DOUBLE'
    : decimalShape(exact.unscaled, exact.scale);
}

function shapeOf(node: JsonNode, options: TextOptions): Shape {
  if (node === null || node === '') return 'VOID';
  if (Array.isArray(node))
    return [
      mergeShapes(
        node.map((item) => shapeOf(item, options)),
        'STRING',
      ),
    ];
  const prefersDecimal = options.flag('prefersDecimal');
  if (typeof node === 'string') {
    if (!prefersDecimal || !/\d/.test(node) || /[^\d.,eE+-]/.test(node)) return 'STRING';
    const shape = /^-?\d[\d,]*(\.\d+)?$/.test(node) && exactShape(node.replaceAll(',', ''));
    if (shape && shape !== 'DOUBLE') return shape;
    throw unsupported(`prefersDecimal for the text '${node}'`);
  }
  if (typeof node === 'object' && 'members' in node) {
    const fields = new Map(node.members.map(([name, member]) => [name, shapeOf(member, options)]));
    if (fields.size < node.members.length) throw unsupported('inferring the type of JSON that repeats a key');
    return { fields: sortedFields(fields) };
  }
  if (options.flag('primitivesAsString')) return 'STRING';
  if (typeof node === 'boolean') return 'BOOLEAN';
  const { digits } = node;
  if (isWhole(digits) && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits)) return 'BIGINT';
  return (isWhole(digits) || prefersDecimal ? exactShape(digits) : undefined) ?? 'DOUBLE';
}

/** What has no type becomes a string, and an object without fields is dropped. */
function settled(shape: Shape, dropsNulls: boolean): Shape | undefined {
  if (shape === 'VOID') return dropsNulls ? undefined : 'STRING';
  if (typeof shape === 'string') return shape;
  if (!('fields' in shape)) {
    const element = settled(shape[0], dropsNulls);
    return element && [element];
  }
  const fields = shape.fields.flatMap(([name, field]) => {
    const kept = settled(field, dropsNulls);
    return kept ? [[name, kept] as const] : [];
  });
  return fields.length > 0 ? { fields } : undefined;
}

/** The type that `schema_of_json` gives. */
export function jsonShape(node: JsonNode, options: TextOptions): Shape {
  if (options.flag('inferTimestamp')) throw unsupported('the option inferTimestamp of schema_of_json');
  const shape = shapeOf(node, options);
  const isObject = (part: Shape): boolean => typeof part === 'object' && 'fields' in part;
  const empty: Shape = { fields: [] };
  const fallback = isObject(shape) ? empty : Array.isArray(shape) && isObject(shape[0]) ? ([empty] as const) : 'STRING';
  return settled(shape, options.flag('dropFieldIfAllNull')) ?? fallback;
}
