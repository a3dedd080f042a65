import { InvalidArgumentError, type TypeInput } from '@sparkly/core';
import { toDataType } from '@sparkly/core/spi';
import { Column } from './column';
import { toExpression, type ColumnInput } from './operands';
import type { UdfDefinition } from './plan/expression';
import { toUserCode, type CodeOptions, type ModuleFunction } from './user-code';

export interface UdfOptions extends CodeOptions {
  /** Shown in errors and in the names of columns. Default: the function's own name. */
  readonly name?: string;
  /** Without it, a null argument gives null and the function is not called. */
  readonly callOnNull?: boolean;
}

/** Call it with columns, or declare it in a session's `udfs` to call it from SQL. */
export interface UserDefinedFunction {
  (...args: ColumnInput[]): Column;
  readonly definition: UdfDefinition;
}

/** Makes a column function from a synchronous JavaScript function: `udf((name: string) => name.length, 'int')`. */
export function udf(
  code: ((...args: never[]) => unknown) | ModuleFunction,
  returnType: TypeInput = 'string',
  options: UdfOptions = {},
): UserDefinedFunction {
  const userCode = toUserCode(code, options);
  if (/Async|Generator/.test(Object.prototype.toString.call(userCode.run))) {
    throw new InvalidArgumentError('A UDF must return its value at once. For asynchronous work, use mapPartitions.');
  }
  const definition = {
    name: options.name ?? ((typeof code === 'function' ? code.name : code.export) || 'udf'),
    code: userCode,
    returnType: toDataType(returnType),
    callOnNull: options.callOnNull ?? false,
  };
  const apply = (...args: ColumnInput[]): Column =>
    new Column({ kind: 'udf', udf: definition, args: args.map(toExpression) });
  return Object.assign(apply, { definition });
}
