import { types as kinds } from 'node:util';
import { runInNewContext } from 'node:vm';
import { UnsupportedFeatureError } from '@sparkly/core';
import { asExpression, splitBindings, TOOL_NAMES, type UserCode } from '@sparkly/dataframe/spi';

/** A function as an executor gets it. */
export type PortableCode =
  | { readonly module: string; readonly export: string }
  | { readonly source: string; readonly values: Record<string, unknown>; readonly helpers: Record<string, string> };

/** What Node adds to the language's own globals. `globalThis` itself would also list what the user put there. */
const NODE_GLOBALS = (
  'AbortController AbortSignal Blob Buffer Event EventTarget FormData Headers ReadableStream Request Response TextDecoder ' +
  'TextEncoder TransformStream URL URLSearchParams WritableStream atob btoa clearImmediate clearInterval clearTimeout ' +
  'crypto fetch global performance process queueMicrotask setImmediate setInterval setTimeout structuredClone'
).split(' ');

const COPIED_CLASSES =
  /^(Object|Array|Map|Set|Date|RegExp|ArrayBuffer|Buffer|(Big)?(Int|Uint|Float)\d+(Clamped)?Array)$/;
const MODULE_CURE = 'move the function to its own file and pass it as { module, export }';

let globals: Set<string> | undefined;

function outerNames(source: string): string[] {
  const acorn = require('acorn') as typeof import('acorn');
  const { analyze } = require('eslint-scope') as typeof import('eslint-scope');
  globals ??= new Set([...(runInNewContext('Object.getOwnPropertyNames(globalThis)') as string[]), ...NODE_GLOBALS]);
  const tree = acorn.parse(asExpression(source), { ecmaVersion: 'latest', ranges: true });
  const scopes = analyze(tree as Parameters<typeof analyze>[0], { ecmaVersion: 2024 });
  const names = scopes.globalScope!.through.map(({ identifier }) => identifier.name);
  // Neither the place where it was written nor the object that it was taken from travels with it.
  const ownFunctions = scopes.scopes.filter(
    ({ type, upper }) => type === 'function' && upper!.variableScope.type === 'global',
  );
  if ([scopes.globalScope!, ...ownFunctions].some((scope) => scope.thisFound)) names.push('this');
  return names.filter((name) => !globals!.has(name) && name.replace(TOOL_NAMES, '') !== '');
}

/** The first part of a value that would not arrive as it is. */
function uncopyable(value: unknown, seen: Set<unknown>): string | undefined {
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value !== 'object' || value === null || seen.has(value)) return undefined;
  seen.add(value);
  const name: string = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object';
  if (!COPIED_CLASSES.test(name)) return `an instance of ${name}`;
  if (ArrayBuffer.isView(value)) return undefined;
  for (const item of kinds.isMap(value) || kinds.isSet(value) ? value : Object.values(value)) {
    const fault = uncopyable(item, seen);
    if (fault) return fault;
  }
  return undefined;
}

/** Throws, with the name and the cure, unless the function can run in another process. */
export function toPortable({ origin }: UserCode, label: string): PortableCode {
  if ('module' in origin) return origin;
  const refuse = (fault: string): never => {
    throw new UnsupportedFeatureError(`${label} cannot reach Spark's executors: ${fault}.`);
  };
  const { values, helpers } = splitBindings(origin.bindings);
  for (const source of [origin.source, ...Object.values(helpers)]) {
    if (/\{\s*\[native code\]\s*\}\s*$/.test(source))
      refuse('it is native or was created with bind(). Wrap it in a function of your own');
    if (/\bimport\.meta\b|\bthis\.#|\bsuper[.[]/.test(source))
      refuse(`it depends on its module or class. Instead, ${MODULE_CURE}`);
    const missing = [...new Set(outerNames(source))].filter((name) => !Object.hasOwn(origin.bindings ?? {}, name));
    if (missing.includes('this')) refuse('it uses `this`. Pass the values that it needs as { bindings }');
    if (missing.length > 0) {
      const names = missing.join(', ');
      refuse(`it uses ${names} from outside. Pass plain values as { bindings: { ${names} } }, or ${MODULE_CURE}`);
    }
  }
  for (const [name, value] of Object.entries(values)) {
    const fault = uncopyable(value, new Set());
    if (fault) refuse(`the binding ${name} holds ${fault}, which cannot be copied. Pass plain data, or ${MODULE_CURE}`);
  }
  return { source: origin.source, values, helpers };
}
