// Compiled, never run: the matchers and `breakpoint` have types under both runners.
import '@sparkly/testing/jest';
import { testSession } from '@sparkly/testing/vitest';
import { struct, t } from '@sparkly/session';
import { expect as jestExpect } from 'expect';
import { expect } from 'vitest';

const frame = testSession()
  .createDataFrame([], struct({ id: t.int({ nullable: false }) }))
  .breakpoint();
const ids: number[] = (await frame.collect()).map((row) => row.id);

expect(ids).toEqualRows([], { atol: 1 });
jestExpect(ids).toEqualRows([], { ignoreOrder: false });
await expect(frame).toEqualDataFrame([], { ordered: true });
await jestExpect(frame).not.toEqualDataFrame(frame);
expect(ids).toEqualRows([], { tolerance: 1 });
jestExpect(ids).toEqualRows([], { slack: 1 });
