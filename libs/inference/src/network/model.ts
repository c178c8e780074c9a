// A network's steady state (Seeger, JMLR 9:759, 2008, §2.2). Each gene's change from its baseline is
//
//   xᵢ = Σⱼ effectᵢⱼ·xⱼ + gainᵢ·pushᵢ + noise,
//
// over a few parents j. An experiment that sets a gene, as a knockout does, removes that gene's equation.

import { clamp, type PlainMatrix } from '#numerics';

/** Each has a row for each experiment, and a column for each gene. */
export interface Experiments {
  /** From a rough baseline, in units that put the genes on a par. */
  readonly changes: PlainMatrix;
  /** 1 where the gene was set. */
  readonly isSet: PlainMatrix;
  readonly pushes: PlainMatrix;
}

export interface Equation {
  readonly parents: readonly number[];
  readonly effects: readonly number[];
  /** The baseline, less the rough one. */
  readonly offset: number;
  readonly gain: number;
  readonly noise: number;
}

/** A draw of the posterior: an equation for each gene. */
export type NetworkDraw = readonly Equation[];

export interface Intervention {
  /** Genes, with the change that each is held at. */
  readonly set: readonly (readonly [gene: number, change: number])[];
  readonly pushed: readonly (readonly [gene: number, size: number])[];
}

const RELAXATIONS = 12;
/** A draw may have an unstable loop. No change exceeds the intervention's largest by more than this factor. */
const LARGEST_AMPLIFICATION = 3;

/** Each gene's change from its baseline, by Gauss–Seidel. */
export function steadyState(draw: NetworkDraw, { set, pushed }: Intervention): Float64Array {
  const [drives, changes] = [new Float64Array(draw.length), new Float64Array(draw.length)];
  const isSet = new Uint8Array(draw.length);
  for (const [gene, size] of pushed) drives[gene] = draw[gene].gain * size;
  for (const [gene, change] of set) [drives[gene], isSet[gene]] = [change, 1];
  const limit =
    LARGEST_AMPLIFICATION * drives.reduce((most, drive) => Math.max(most, Math.abs(drive)), 0);
  for (let round = 0, moved = Infinity; round < RELAXATIONS && moved > 1e-6 * limit; round++) {
    moved = 0;
    for (let i = 0; i < draw.length; i++) {
      const next = clamp(drives[i] + (isSet[i] ? 0 : regulation(draw[i], changes)), -limit, limit);
      moved += Math.abs(next - changes[i]);
      changes[i] = next;
    }
  }
  return changes;
}

export function regulation({ parents, effects }: Equation, changes: Float64Array): number {
  let total = 0;
  for (let k = 0; k < parents.length; k++) total += effects[k] * changes[parents[k]];
  return total;
}
