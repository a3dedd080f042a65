import { hasGenerator, type Typed } from '../analyzer/typed';
import { analysisError } from '../errors';
import type { Call, Definition, FunctionTable } from './definition';
import { bindArguments } from './parameters';

let byName: Map<string, Definition> | undefined;

/** The families, each a file that exports `table`. They are loaded on first use, after the analyzer that they import. */
function load(): Map<string, Definition> {
  const families: { table: FunctionTable }[] = [
    require('./arithmetic'),
    require('./predicates'),
    require('./conditionals'),
    require('./aggregates'),
    require('./statistics'),
    require('./windows'),
    require('./maths'),
    require('./bits'),
    require('./strings'),
    require('./text-measures'),
    require('./string-formats'),
    require('./number-formats'),
    require('./encodings'),
    require('./patterns'),
    require('./urls'),
    require('./dates'),
    require('./timestamps'),
    require('./intervals'),
    require('./time-windows'),
    require('./arrays'),
    require('./maps'),
    require('./higher-order'),
    require('./generators'),
    require('./json'),
    require('./hashes'),
    require('./environment'),
  ];
  const entries = families.flatMap(({ table }) => Object.entries(table));
  return new Map(entries.flatMap(([names, definition]) => names.split(' ').map((name) => [name, definition] as const)));
}

/** Every function that the engine has, by its lower-case name. */
export const FUNCTIONS = {
  get: (name: string): Definition | undefined => (byName ??= load()).get(name),
  keys: (): string[] => [...(byName ??= load()).keys()],
};

function displayName({ display, lambdasFrom }: Definition, args: readonly Typed[], result: Typed, call: Call): string {
  if (typeof display === 'function') return display(args, result, call);
  if (display?.includes('$') || display?.includes('(')) {
    return display.replace(/\$(\d|name)/g, (_, key: string) => (key === 'name' ? call.name : args[Number(key)].name));
  }
  const names = [...args, ...(lambdasFrom === undefined ? [] : call.lambdas)].map(({ name }) => name);
  return `${display ?? call.name}(${call.modifiers.distinct ? 'DISTINCT ' : ''}${names.join(', ')})`;
}

export function applyFunction(call: Call, given: readonly Typed[]): Typed {
  const definition = FUNCTIONS.get(call.name)!;
  const { ignoreNulls, withinGroup } = call.modifiers;
  const extra = Object.entries({ ignoreNulls, withinGroup }).find(([key, value]) => value && definition.takes !== key);
  if (extra && definition.kind) {
    const syntax = extra[0] === 'ignoreNulls' ? 'IGNORE NULLS' : 'WITHIN GROUP';
    throw analysisError('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', `${call.name} does not take ${syntax}.`);
  }
  if (given.some(hasGenerator)) {
    throw analysisError(
      'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS',
      `Select the generator inside ${call.name} by itself first.`,
    );
  }
  const args = bindArguments(definition.parameters, given, call);
  const result = definition.build(args, call);
  const nullable = { never: false, given: args.some((arg) => arg.nullable), built: result.nullable };
  return {
    ...result,
    nullable: definition.nulls ? nullable[definition.nulls] : true,
    name: displayName(definition, args, result, call),
    alias: undefined,
  };
}
