// plan.json: the lines of a k-space plan. Only `lines` is required, so any tool's mask can be compared.

import { firstRepeat, parse } from '#problems';
import { z } from 'zod';
import { parseJson } from './documents.js';
import { FormatError } from './errors.js';
import { decodeText } from './text.js';

export const PLAN_VERSION = 1;

export const planFile = z.object({
  version: z.int().max(PLAN_VERSION, 'is from a newer version of Sonde').optional(),
  lines: z.array(z.int().min(0)).min(1),
  /** The number of phase-encode lines in a full scan. */
  size: z.int().optional(),
  /** In each line. */
  samples: z.int().optional(),
  center: z.int().min(0).optional(),
  /** In the files that the plan was made from, which had this format. */
  phaseAxis: z.int().min(0).optional(),
  scanFormat: z.string().optional(),
});

export type Plan = z.infer<typeof planFile>;

export function readPlan(bytes: Uint8Array): Plan {
  const plan = parse(planFile, parseJson(decodeText(bytes).text));
  const repeat = firstRepeat(plan.lines);
  if (repeat >= 0) throw new FormatError(`it lists line ${plan.lines[repeat]} twice`);
  return plan;
}

export function checkPlanFits({ lines, size }: Plan, rows: number): void {
  if (size !== undefined && size !== rows) {
    throw new FormatError(
      `it has ${rows} phase-encode lines, but the plan is for ${size}; check --phase-axis`,
    );
  }
  const stray = lines.find((line) => line >= rows);
  if (stray !== undefined)
    throw new FormatError(`it has ${rows} phase-encode lines, but the plan lists line ${stray}`);
}
