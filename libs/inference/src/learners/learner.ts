// An engine as it applies to a table: inputs in standard units, and one or more outputs.

import { evenlySpread, type Matrix, type Random } from '#numerics';
import type { z } from 'zod';
import { because, type Refusal, type Rival } from '../engine.js';
import type { Tasks } from '../model.js';
import type { Targets } from '../relevance/solution.js';
import type { Fitted } from './fitted.js';

export interface Examples {
  readonly inputs: Matrix;
  readonly targets: Targets;
  /** Only for an engine that shares between tasks. */
  readonly tasks?: Tasks;
}

export interface Learned {
  readonly fitted: Fitted;
  readonly converged: boolean;
  readonly logEvidence: number | null;
  /** |z| of each input, for a model that selects among them. */
  readonly scores?: number[];
  /** The probability that each input has a weight. */
  readonly inclusion?: number[];
  /** Their supports number the inputs. */
  readonly rivals?: readonly Rival[];
  /** For each of the tasks. `fitted` is then that of a new one. */
  readonly byTask?: readonly Fitted[];
}

export interface TableShape {
  readonly rows: number;
  readonly inputs: number;
  readonly outputs: number;
  readonly isBinary: boolean;
  readonly hasTasks?: boolean;
  readonly isStudy?: boolean;
}

export interface Learner<Schema extends z.ZodObject = z.ZodObject> {
  readonly summary: string;
  readonly options: Schema;
  readonly isLinear?: boolean;
  /** Whether it fits several outputs together. */
  readonly sharesBasis?: boolean;
  readonly sharesTasks?: boolean;
  /** Why it cannot drive a study, if it cannot. */
  readonly cannotDesign?: string;
  /** Whether it is compared without being asked for. */
  isWorthTrying(shape: TableShape): boolean;
  /** Why it cannot be used, with the option at fault. */
  refusal(shape: TableShape, options: z.output<Schema>): Refusal | undefined;
  learn(examples: Examples, options: z.output<Schema>, random: Random): Learned;
}

export function sizeRefusal(
  shape: TableShape,
  part: 'rows' | 'inputs',
  most: number,
): Refusal | undefined {
  return because(shape[part] > most && `it takes at most ${most} ${part}`);
}

export function binaryRefusal({ isBinary }: TableShape): Refusal | undefined {
  return because(isBinary && 'it takes only numbers as responses');
}

export function subsetOf({ inputs, targets }: Examples, most: number): Examples {
  const kept = evenlySpread(inputs.rows, most);
  return {
    inputs: inputs.rowsAt(kept),
    targets: { ...targets, values: targets.values.rowsAt(kept) },
  };
}
