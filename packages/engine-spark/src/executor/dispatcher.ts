import { serialize } from 'node:v8';
import {
  InvalidSchemaError,
  SessionError,
  StructField,
  StructType,
  types,
  UnsupportedFeatureError,
  type ActionOptions,
  type DataType,
} from '@sparkly/core';
import type { UdfDefinition, UserCode } from '@sparkly/dataframe/spi';
import { sha256 } from '../client/artifacts';
import type { Message } from '../client/protocol';
import { NODE_OPTION, PYTHON_OPTION } from '../declarations';
import { encodeColumn } from '../plan/expressions';
import { encodeType, findType } from '../plan/types';
import type { RemoteSession } from '../remote-session';
import { CALLS, pickleBridge, type BridgeSettings } from './bridge';
import { bundleWorker } from './bundle';
import { toPortable } from './portable-code';
import { FILLER_COLUMN, type Assignment, type Task } from './task';

const NO_PARAMETERS = /^(function)?\s*[\w$]*\s*\(\s*\)(?![^]*\barguments\b)/;

/** Turns JavaScript into functions that Spark runs on its executors. */
export class Dispatcher {
  #foundPython?: string;
  readonly #registered = new Map<string, UdfDefinition>();

  constructor(private readonly session: RemoteSession) {}

  /** A function for a column. Without a number of arguments, the function's own parameters tell whether it has any. */
  async udf({ name, code, returnType, callOnNull }: UdfDefinition, argumentCount?: number): Promise<Message> {
    const hasArguments = argumentCount === undefined ? !NO_PARAMETERS.test(String(code.run)) : argumentCount > 0;
    const task = {
      kind: 'udf',
      callOnNull,
      hasArguments,
      ...(await this.#userTask(code, `The UDF "${name}"`, returnType)),
    } as const;
    const schema = new StructType([new StructField(name, returnType)]);
    const batch = (await this.session.isAtLeast('4.1')) ? 'batch' : 'pandas';
    // Spark cannot tell the size of a batch that has no columns.
    return this.#function(name, hasArguments ? batch : 'rowByRow', { task, schema: schema.toJSON() }, returnType);
  }

  /** Makes those of the session's UDFs callable that some SQL calls. */
  async register(
    udfs: ReadonlyMap<string, UdfDefinition>,
    isCalled: (name: string) => boolean,
    options: ActionOptions,
  ): Promise<void> {
    for (const [name, udf] of udfs) {
      if (this.#registered.get(name) === udf || !isCalled(name)) continue;
      await this.session.client.run({ command: { registerFunction: await this.udf(udf) } }, options);
      this.#registered.set(name, udf);
    }
  }

  async mapPartitions(input: Message, code: UserCode, schema: StructType): Promise<Message> {
    const task = { kind: 'map', ...(await this.#userTask(code, 'The function of mapPartitions', schema)) } as const;
    if (schema.fields.length === 0)
      throw new InvalidSchemaError('The schema of mapPartitions needs at least one column.');
    return this.eachPartition(input, (await this.session.schemaOf(input)).names, task, schema);
  }

  async eachPartition(input: Message, columns: readonly string[], task: Task, schema: StructType): Promise<Message> {
    if (columns.length === 0) {
      const expressions = [{ alias: { name: [FILLER_COLUMN], expr: { literal: { boolean: true } } } }];
      return this.eachPartition({ project: { input, expressions } }, [FILLER_COLUMN], task, schema);
    }
    const func = await this.#function(task.kind, 'partition', { task, schema: schema.toJSON() }, schema);
    // Spark may prune from the input every column that is not an argument.
    return { mapPartitions: { input, func: { ...func, arguments: columns.map(encodeColumn) } } };
  }

  async #userTask(
    code: UserCode,
    label: string,
    result: DataType,
  ): Promise<Omit<Extract<Task, { kind: 'map' }>, 'kind'>> {
    const portable = toPortable(code, label);
    const [timeZone] = findType(result, ({ kind }) => kind === 'timestamp')
      ? await this.session.getOptions('spark.sql.session.timeZone')
      : [];
    return { code: portable, label, timeZone };
  }

  async #function(
    functionName: string,
    call: BridgeSettings['call'],
    assignment: Assignment,
    result: DataType,
  ): Promise<Message> {
    if (!(await this.session.isAtLeast('4.0'))) {
      throw new UnsupportedFeatureError(
        `JavaScript on executors needs Spark 4.0 or newer, and this server is ${await this.session.version()}. Upgrade it, or use Spark's own functions and sources.`,
      );
    }
    const { task } = assignment;
    const module = 'remote' in task ? task.remote.module : 'module' in task.code ? task.code.module : undefined;
    const [bundle, [node = 'node', declaredPython]] = await Promise.all([
      this.#upload(module),
      this.session.getOptions(NODE_OPTION, PYTHON_OPTION),
    ]);
    const command = pickleBridge({ call, node, bundle, type: JSON.stringify(result) }, serialize(assignment));
    const pythonVer = declaredPython ?? (this.#foundPython ??= await this.#findPython());
    return {
      functionName,
      deterministic: true,
      pythonUdf: { outputType: encodeType(result), evalType: CALLS[call], command, pythonVer },
    };
  }

  async #upload(module: string | undefined): Promise<string> {
    const bytes = await bundleWorker(module);
    const name = bundleNames.get(bytes) ?? `sparkly-${sha256(bytes).slice(0, 16)}.cjs`;
    bundleNames.set(bytes, name);
    await this.session.artifacts.upload(`files/${name}`, bytes);
    return name;
  }

  /** Spark insists on being told its executors' version of Python, and states it only when told a wrong one. */
  async #findPython(): Promise<string> {
    const outputType = encodeType(new StructType([new StructField('id', types.bigint)]));
    const func = {
      functionName: 'probe',
      pythonUdf: { outputType, evalType: CALLS.partition, command: Buffer.from('N.'), pythonVer: '0.0' },
    };
    const root = { mapPartitions: { input: { range: { start: 0, end: 1, step: 1, numPartitions: 1 } }, func } };
    const failure = await this.session.client.run({ root }, {}).catch((error: Error) => error);
    const version = /different version:? (\d+\.\d+)/.exec(String(failure))?.[1];
    if (version) return version;
    throw new SessionError(
      `JavaScript reaches Spark's executors through their Python, which does not start: ${String(failure)}`,
      { cause: failure },
    );
  }
}

const bundleNames = new WeakMap<Uint8Array, string>();
