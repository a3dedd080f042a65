import { InvalidOptionError, type ActionOptions, type StreamBatch } from '@sparkly/core';
import { abortable, type OpenedSource } from '@sparkly/core/spi';
import { DataFrame } from '../data-frame';
import type { WriteTarget } from '../engine';
import type { Plan } from '../plan/plan';
import type { Runner } from '../runner';

type Options = ActionOptions & { readonly signal: AbortSignal };

export interface StreamSink {
  readonly description: string;
  /** The folder of files that it writes to, if it is one. */
  readonly path?: string;
  /** Makes the place, if it is missing, from a plan without rows. */
  create?(plan: Plan, options: Options): Promise<void>;
  write(plan: Plan, batch: StreamBatch, options: Options): Promise<void>;
}

export type BatchHandler<Rows> = (
  batch: DataFrame<Rows>,
  batchId: number,
  context: { readonly signal: AbortSignal },
) => unknown;

export function handlerSink<Rows>(runner: Runner, handle: BatchHandler<Rows>): StreamSink {
  return {
    description: 'foreachBatch',
    async write(plan, { batchId }, { signal }) {
      try {
        await abortable(handle(new DataFrame(runner, plan), batchId, { signal }), signal);
      } finally {
        await runner.uncache(plan.id);
      }
    },
  };
}

export type TargetOf = (request: {
  readonly reads?: readonly OpenedSource[];
  readonly batch?: StreamBatch;
}) => Promise<WriteTarget>;

function describe(target: WriteTarget): string {
  if (target.kind === 'table') return `table://${target.name.join('.')}`;
  if (target.kind === 'jvmSink') return target.format;
  return (target.kind === 'sink' ? target.sink : target.files).description;
}

/** A place that each batch is appended to. */
export async function targetSink(runner: Runner, targetOf: TargetOf): Promise<StreamSink> {
  const target = await targetOf({});
  const description = describe(target);
  const { mode } = target.kind === 'sink' ? target.sink : target;
  if (mode !== 'append') {
    throw new InvalidOptionError(
      `A stream appends, so ${description} cannot be written in the mode \`${mode}\`. Leave the mode out, or use foreachBatch.`,
    );
  }
  return {
    description,
    path: target.kind === 'files' ? target.files.paths[0] : undefined,
    create: (plan, options) =>
      runner.write(plan, async () => (target.kind === 'files' ? { ...target, mode: 'ignore' } : target), options),
    write: (plan, batch, options) =>
      runner.write(plan, async (reads) => ({ ...(await targetOf({ reads, batch })), batch }), options),
  };
}
