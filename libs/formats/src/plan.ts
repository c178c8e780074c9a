// plan.json: the shots of a k-space plan. A Cartesian one needs only `lines`, so any tool's mask can be compared.

import type { ImageShape } from '#numerics';
import { firstRepeat, kspace, parse } from '#problems';
import { z } from 'zod';
import { parseJson } from './documents.js';
import { FormatError } from './errors.js';
import { decodeText } from './text.js';

const PLAN_VERSION = 1;

const indices = z.array(z.int().min(0)).min(1).optional();

export const planFile = z.object({
  version: z.int().max(PLAN_VERSION, 'is from a newer version of Sonde').optional(),
  lines: indices.describe('Of a 2-D Cartesian plan.'),
  shots: indices.describe('Of any other.'),
  angles: z.array(z.number()).optional().describe('Of the spokes or interleaves, in degrees.'),
  points: z
    .array(z.array(z.int()))
    .optional()
    .describe('The ky and kz of each point, counted from 0.'),
  shape: kspace.matrix.optional(),
  trajectory: kspace.trajectory.default(kspace.CARTESIAN),
  coils: z.int().min(1).max(kspace.MOST_COILS).optional(),
  center: z.int().min(0).optional(),
  phaseAxis: z
    .int()
    .min(0)
    .optional()
    .describe('In the files that the plan was made from, which had this format.'),
  scanFormat: z.string().optional(),
});

export type Plan = z.infer<typeof planFile>;

/** Shots off the grid are listed in ascending order, which is that of a file of their data. */
export function planOf<Facts extends object>(
  geometry: kspace.Geometry,
  chosen: readonly number[],
  facts: Facts,
): Plan & Facts & { acceleration: number } {
  return listedPlan(
    geometry,
    kspace.schemeOf(geometry).onGrid ? chosen : chosen.toSorted((a, b) => a - b),
    facts,
  );
}

/** With the shots in this very order. */
export function listedPlan<Facts extends object>(
  geometry: kspace.Geometry,
  shots: readonly number[],
  facts: Facts,
): Plan & Facts & { acceleration: number } {
  const { rows, columns, trajectory } = geometry;
  const scheme = kspace.schemeOf(geometry);
  return {
    version: PLAN_VERSION,
    ...kspace.listed(trajectory, shots),
    ...scheme.describe(shots),
    shape: [rows, columns],
    acceleration: scheme.full / shots.length,
    ...facts,
    trajectory,
  };
}

export function shotsOfPlan({ lines, shots }: Plan): number[] {
  return (lines ?? shots)!;
}

export function readPlan(bytes: Uint8Array): Plan {
  const plan = parse(planFile, parseJson(decodeText(bytes).text));
  const field = kspace.fieldOf(plan.trajectory);
  const shots = plan[`${field}s`];
  if (!shots || (plan.lines && plan.shots))
    throw new FormatError(
      `a ${plan.trajectory.type} plan must list its "${field}s", and no "${field === 'line' ? 'shots' : 'lines'}"`,
    );
  if (field === 'shot' && !plan.shape)
    throw new FormatError('it must give its "shape": the matrix is never guessed');
  const repeat = firstRepeat(shots);
  if (repeat >= 0) throw new FormatError(`it lists ${field} ${shots[repeat]} twice`);
  if (plan.shape) checkPlanFits(plan, { rows: plan.shape[0], columns: plan.shape[1] });
  return plan;
}

/** Lines suit any length of readout. */
export function checkPlanFits(plan: Plan, { rows, columns }: ImageShape): void {
  const { trajectory, lines, shape: [size, samples] = [rows, columns] } = plan;
  if (size !== rows || (!lines && samples !== columns))
    throw new FormatError(
      `it has ${rows} phase-encode lines of ${columns} samples, but the plan is for ${size} of ${samples}; check --phase-axis`,
    );
  const { count, noun } = kspace.schemeOf({ rows, columns, trajectory });
  const stray = shotsOfPlan(plan).find((shot) => shot >= count);
  if (stray !== undefined)
    throw new FormatError(
      `there are ${count} ${noun}s, counted from 0, but the plan lists ${noun} ${stray}`,
    );
}
