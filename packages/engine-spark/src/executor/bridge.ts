import { readFileSync } from 'node:fs';
import { packageFile } from '../package-files';

/** How Spark calls the bridge: the numbers of its Python evaluation types. */
export const CALLS = { rowByRow: 100, pandas: 200, partition: 207, batch: 250 } as const;

let bridgeSource: string | undefined;

export interface BridgeSettings {
  readonly call: keyof typeof CALLS;
  readonly node: string;
  /** The name of the uploaded worker. */
  readonly bundle: string;
  /** The result's type, in Spark's JSON form. */
  readonly type: string;
}

function sized(opcode: string, bytes: Uint8Array): Buffer {
  const head = Buffer.alloc(5, opcode);
  head.writeUInt32LE(bytes.length, 1);
  return Buffer.concat([head, bytes]);
}

/**
 * A pickle that every version of Python reads: `eval(starter)(bridge.py, settings, task)`. The task, which may hold
 * passwords, stays bytes: Spark leaves those out of its logs and its UI, and no traceback quotes them.
 */
export function pickleBridge(settings: BridgeSettings, task: Uint8Array): Buffer {
  const starter = 'lambda source, *args: (lambda scope: (exec(source, scope), scope["build"](*args))[1])({})';
  const code = (opcodes: string): Buffer => Buffer.from(opcodes, 'latin1');
  const text = (value: string): Buffer => sized('X', Buffer.from(value));
  return Buffer.concat([
    code('\x80\x03cbuiltins\neval\n('),
    text(starter),
    code('tR('),
    text((bridgeSource ??= readFileSync(packageFile('python', 'bridge.py'), 'utf8'))),
    text(JSON.stringify(settings)),
    sized('B', task),
    code('tR.'),
  ]);
}
