import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import { InvalidArgumentError } from '@sparkly/core';
import { findModule, loadModule } from './modules';
import type { UserCode } from './plan/expression';

/** A function named by its file, which may import whatever it needs. A relative path starts at the working folder. */
export interface ModuleFunction {
  readonly module: string | URL;
  /** Default: `default`. */
  readonly export?: string;
}

export interface CodeOptions {
  /** The outer values that the function uses. With them it sees only these and the globals, on every engine. */
  readonly bindings?: Readonly<Record<string, unknown>>;
}

type AnyFunction = UserCode['run'];

/** Names that compilers and coverage tools slip into a function's text. They have no effect on its result. */
export const TOOL_NAMES = /\b(?:__name|cov_\w+)\b/g;

const swallowAll: unknown = new Proxy(() => {}, {
  get: (_, key) => (key === Symbol.toPrimitive ? () => 0 : swallowAll),
  set: () => true,
  apply: (_, __, [wrapped]) => wrapped ?? swallowAll,
});

/** A method's text, such as `total(x) { … }`, is an expression only inside an object. */
export function asExpression(source: string): string {
  try {
    compileFunction(`(${source}\n)`);
    return `(${source}\n)`;
  } catch {
    return `Object.values({${source}\n})[0]`;
  }
}

/** Makes a function from its text. Bindings that are functions are made anew too, so they can call each other. */
export function rebuildFunction(
  source: string,
  values: Readonly<Record<string, unknown>>,
  helpers: Readonly<Record<string, string>>,
): AnyFunction {
  const toolNames = [source, ...Object.values(helpers)].join('\n').match(TOOL_NAMES) ?? [];
  const scope = { ...Object.fromEntries(toolNames.map((name) => [name, swallowAll])), ...values };
  const declarations = Object.entries(helpers).map(([name, text]) => `const ${name} = ${asExpression(text)};`);
  const body = `'use strict';${declarations.join('')}return ${asExpression(source)};`;
  return new Function(...Object.keys(scope), body)(...Object.values(scope));
}

/** Bindings as values, and as the texts of functions. */
export function splitBindings(bindings: CodeOptions['bindings'] = {}): {
  values: Record<string, unknown>;
  helpers: Record<string, string>;
} {
  const entries = Object.entries(bindings);
  return {
    values: Object.fromEntries(entries.filter(([, value]) => typeof value !== 'function')),
    helpers: Object.fromEntries(
      entries.filter(([, value]) => typeof value === 'function').map(([name, helper]) => [name, String(helper)]),
    ),
  };
}

export function exportedFunction(exports: unknown, name: string, module: string): AnyFunction {
  const found = (exports as Record<string, unknown>)[name] ?? (name === 'default' ? exports : undefined);
  if (typeof found === 'function') return found as AnyFunction;
  const names = Object.keys(exports as object).join(', ') || 'nothing';
  throw new InvalidArgumentError(`${module} exports no function named "${name}". It exports: ${names}.`);
}

let isLazy = false;

/** For an executor, where a module that makes UDFs as it loads names files that are not there. */
export function loadModulesLazily(): void {
  isLazy = true;
}

function fromModule({ module, export: name = 'default' }: ModuleFunction): UserCode {
  let path = String(module).startsWith('file:') ? fileURLToPath(String(module)) : String(module);
  let exports: unknown;
  try {
    path = findModule(path);
    exports = loadModule(path);
  } catch (cause) {
    throw new InvalidArgumentError(
      `The module ${path} cannot be loaded: ${(cause as Error).message.replace(/^Build failed.*\n/, '').split('\n')[0]}`,
      {
        cause,
      },
    );
  }
  return { run: exportedFunction(exports, name, path), origin: { module: path, export: name } };
}

export function toUserCode(code: AnyFunction | ModuleFunction, { bindings }: CodeOptions): UserCode {
  if (typeof code !== 'function') {
    if (!code?.module) throw new InvalidArgumentError('Give a function, or name one as { module, export }.');
    if (bindings)
      throw new InvalidArgumentError(
        'A function named by its module takes no bindings. Let the module import what it needs.',
      );
    if (!isLazy) return fromModule(code);
    const origin = { module: String(code.module), export: code.export ?? 'default' };
    return { run: (...args) => fromModule(code).run(...args), origin };
  }
  const source = String(code);
  if (!bindings) return { run: code, origin: { source } };
  const { values, helpers } = splitBindings(bindings);
  try {
    return { run: rebuildFunction(source, values, helpers), origin: { source, bindings } };
  } catch (cause) {
    const cure = 'Each key must be the name of a variable, and a function cannot be native or created with bind().';
    throw new InvalidArgumentError(`The bindings ${Object.keys(bindings).join(', ')} cannot be applied. ${cure}`, {
      cause,
    });
  }
}
