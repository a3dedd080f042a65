import { InvalidArgumentError, type TypeInput, type Value } from '@sparkly/core';
import { toDataType } from '@sparkly/core/spi';
import { Column } from './column';
import { toExpression, type ColumnInput } from './operands';
import type { UdfDefinition } from './plan/expression';
import { toUserCode, type CodeOptions, type ModuleFunction } from './user-code';
import type { DeclaredType, Maybe } from './value-types';

export interface UdfOptions extends CodeOptions {
  /** Shown in errors and in the names of columns. Default: the function's own name. */
  readonly name?: string;
  /** Without it, a null argument gives null and the function is not called. */
  readonly callOnNull?: boolean;
}

/** Call it with columns, or declare it in a session's `udfs` to call it from SQL. */
export interface UserDefinedFunction<Result = Value> {
  /** A string names a column. */
  (...args: ColumnInput[]): Maybe<Result>;
  /** What engines need to run it. */
  readonly definition: UdfDefinition;
}

/** Makes a column function from a synchronous JavaScript function: `udf((name: string) => name.length, 'int')`. */
export function udf<Type extends TypeInput = 'string'>(
  code: ((...args: never[]) => unknown) | ModuleFunction,
  returnType: Type = 'string' as Type,
  options: UdfOptions = {},
): UserDefinedFunction<DeclaredType<Type>> {
  const userCode = toUserCode(code, options);
  if (/Async|Generator/.test(Object.prototype.toString.call(userCode.run))) {
    throw new InvalidArgumentError('A UDF must be synchronous. For asynchronous work, use mapPartitions.');
  }
  const definition = {
    name: options.name ?? ((typeof code === 'function' ? code.name : code.export) || 'udf'),
    code: userCode,
    returnType: toDataType(returnType),
    callOnNull: options.callOnNull ?? false,
  };
  const apply = (...args: ColumnInput[]): never =>
    new Column({ kind: 'udf', udf: definition, args: args.map(toExpression) }) as never;
  return Object.assign(apply, { definition });
}
