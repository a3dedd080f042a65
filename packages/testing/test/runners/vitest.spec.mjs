import { describe, expect, test } from 'vitest';
import * as kit from '@sparkly/testing/vitest';
import scenario from './scenario.cjs';

scenario({ describe, test }, kit, async (frame, rows) => expect(await frame.collect()).toEqualRows(rows));
