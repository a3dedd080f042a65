import { InvalidValueError } from '@sparkly/core';
import { converterFor } from '@sparkly/core/spi';
import type { UdfDefinition } from '@sparkly/dataframe/spi';
import { userCodeFailed } from '../errors';
import { scriptForEachRow } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { fromRaw, toRaw } from '../values/public-values';
import type { Raw } from '../values/raw';

const labels = new WeakMap<object, number>();
let lastLabel = 0;

export function callUdf({ name, code, returnType, callOnNull }: UdfDefinition, args: readonly Typed[]): Typed {
  if (!labels.has(code)) labels.set(code, ++lastLabel);
  const inputs = args.map(({ type }) => fromRaw(type));
  const check = converterFor(returnType, `the result of ${name}`);
  const output = toRaw(returnType);
  const run = (...values: Raw[]): Raw => {
    let result: unknown;
    try {
      result = code.run(...(values.map((value, index) => inputs[index](value)) as never[]));
    } catch (error) {
      throw userCodeFailed(`The function ${name}`, error);
    }
    if (typeof (result as Partial<Promise<unknown>> | null)?.then === 'function') {
      (result as Promise<unknown>).then(undefined, () => undefined);
      throw new InvalidValueError(
        `The function ${name} gave a promise. A UDF is synchronous; use mapPartitions to await.`,
      );
    }
    return output(check(result));
  };
  const script = { label: `udf ${labels.get(code)}`, run, takesNulls: callOnNull, volatile: true };
  return { ...scriptForEachRow(returnType, script, args), name: `${name}(${args.map((arg) => arg.name).join(', ')})` };
}
