import type { DataType, StructType } from '@sparkly/core';
import { isTime, quoteIfNeeded, timePrecision } from '@sparkly/core/spi';

const MAKERS: Readonly<Record<string, string>> = {
  timestamp_ntz: 'timestampNtz',
  interval: 'calendarInterval',
  interval_year_month: 'yearMonthInterval',
  interval_day_time: 'dayTimeInterval',
};
/** A declared field has these accessors, so no property can have their names. */
const RESERVED = ['PATH', 'SEQ', 'NAME', 'METADATA', '__proto__'];

const quoted = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;

function declared(type: DataType, options: readonly string[], indent: string): string {
  const call = (name: string, ...args: (string | number)[]): string =>
    `t.${name}(${[...args, ...(options.length > 0 ? [`{ ${options.join(', ')} }`] : [])].join(', ')})`;
  if (isTime(type)) return `t.time({ ${[`precision: ${timePrecision(type)}`, ...options].join(', ')} })`;
  switch (type.kind) {
    case 'decimal':
      return call('decimal', type.precision, type.scale);
    case 'array':
      return call('array', declared(type.elementType, type.containsNull ? [] : ['nullable: false'], indent));
    case 'map':
      return call(
        'map',
        declared(type.keyType, [], indent),
        declared(type.valueType, type.valueContainsNull ? [] : ['nullable: false'], indent),
      );
    case 'struct':
      return call('struct', structOf(type, indent));
    case 'opaque':
      return call(type.name);
    default:
      return call(MAKERS[type.kind] ?? type.kind);
  }
}

function structOf({ fields }: StructType, indent: string): string {
  const members = fields.map(({ name, dataType, nullable }) => {
    // JavaScript puts keys that are whole numbers first, which would change the order of the columns.
    const property = RESERVED.includes(name) || /^\d*$/.test(name) ? `_${name}` : name;
    const options = [...(property === name ? [] : [`name: ${quoted(name)}`]), ...(nullable ? [] : ['nullable: false'])];
    return `${indent}  ${/^[A-Za-z_$][\w$]*$/.test(property) ? property : quoted(property)}: ${declared(dataType, options, `${indent}  `)},\n`;
  });
  return `struct({\n${members.join('')}${indent}})`;
}

/** A module that declares the schema, and the type of its rows. */
export function typeScriptOf(schema: StructType): string {
  const imports = "import { struct, t, type RowOf } from '@sparkly/session';";
  return `${imports}\n\nexport const Schema = ${structOf(schema, '')};\n\nexport type Row = RowOf<typeof Schema>;`;
}

export function schemaText({ fields }: StructType): string {
  const names = fields.map(({ name }) => quoteIfNeeded(name));
  const width = names.reduce((most, { length }) => Math.max(most, length), 0);
  return fields
    .map(
      ({ dataType, nullable }, index) =>
        `${names[index].padEnd(width)}  ${dataType.simpleString()}${nullable ? '' : ' not null'}`,
    )
    .join('\n');
}
