import { InvalidArgumentError } from '../errors';
import { didYouMean } from '../text/suggest';
import { checkValue } from '../values/convert';
import { fieldReader, isRecord, showValue } from '../values/objects';
import { membersOf, type InputFrom } from './declare';
import { DEFINITION, type DeclaredStruct, type Definition, type MembersOf, type RowOf } from './field';

/** Keys nested values by column name. They may come keyed by property, or from another `makeRow`. */
function byColumnName(value: unknown, { members, element }: Definition): unknown {
  if (element && Array.isArray(value)) return value.map((item) => byColumnName(item, element));
  if (!members || !isRecord(value)) return value;
  const named = new Map(
    [...members].map(([property, member]) => [member.name ?? property, { ...member, name: member.name ?? property }]),
  );
  const isMade = Object.keys(value).every((key) => named.has(key));
  const entries = Object.entries(value).map(([key, item]) => {
    const member = (isMade ? named : members).get(key);
    return member ? [member.name ?? key, byColumnName(item, member)] : [key, item];
  });
  return Object.fromEntries(entries);
}

/**
 * Makes a checked row from values by property, or by position. The row is keyed by column name, in the schema's order,
 * with exact values. A field that is left out is null.
 *
 * @example
 * makeRow(City, { name: 'Oslo', latitude: 59.9 }); // { name: 'Oslo', lat: 59.900001525878906 }
 */
export function makeRow<Declared extends DeclaredStruct>(
  declared: Declared,
  values: InputFrom<MembersOf<Declared>> | readonly unknown[],
): RowOf<Declared> {
  const members = [...membersOf(declared, "makeRow()'s first argument")];
  const properties = members.map(([property]) => property);
  if (!Array.isArray(values) && !isRecord(values)) {
    throw new InvalidArgumentError(`makeRow() takes its values as an object or an array, not ${showValue(values)}.`);
  }
  const given: object = values;
  const faults = Array.isArray(given)
    ? given.slice(properties.length).map((value) => `The value ${showValue(value)} is one too many.`)
    : Object.keys(given)
        .filter((key) => !properties.includes(key))
        .map((key) => `There is no property \`${key}\`.${didYouMean(key, properties)}`);
  if (faults.length > 0)
    throw new InvalidArgumentError(`${faults.join(' ')} The struct's properties are: ${properties.join(', ')}.`);
  const row = members.map(([property, member], index) =>
    byColumnName(isRecord(given) ? fieldReader(property)(given) : (given as unknown[])[index], member),
  );
  return checkValue(row, declared[DEFINITION].dataType, '') as RowOf<Declared>;
}
