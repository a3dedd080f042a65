import { describe, expect, test } from 'vitest';
import { testSession, useFixtures } from '@sparkly/testing/vitest';
import scenario from './scenario.cjs';

scenario({ describe, test }, { testSession, useFixtures }, async (frame, rows) =>
  expect(await frame.collect()).toEqualRows(rows),
);
