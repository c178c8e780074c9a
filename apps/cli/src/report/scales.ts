// How the numbers of a report read on each scale: as amounts, as multiples, or as chances of yes.

import type { ResponseReport } from '#loop';
import { normalCumulative } from '#numerics';
import type { Response } from '#problems';
import { rounded } from '../terminal.js';

export interface Scale {
  /** What the reader must know to read an effect. */
  readonly key?: string;
  /** The heading of a column of effects. */
  readonly heading: string;
  /** The name of the intercept, and its value in the response's own terms. */
  readonly baseline: string;
  readonly levelOf: (intercept: number) => number;
  /** An effect, or an end of its interval, given the effect's sd. */
  readonly change: (value: number, sd: number) => string;
  /** A standard deviation. */
  readonly spread: (sd: number) => string;
}

export function scaleOf({ unit }: Response, { scale }: ResponseReport): Scale {
  if (scale === 'log') return LOG;
  if (scale === 'probit') return PROBIT;
  if (scale === 'logit') return LOGIT;
  return {
    heading: unit ? `change (${unit})` : 'change',
    baseline: 'Average',
    levelOf: (intercept) => intercept,
    change: signed,
    spread: (sd) => [rounded(sd, sd), unit].filter(Boolean).join(' '),
  };
}

function signed(value: number, sd: number): string {
  return rounded(value, sd).replace(/^(?=[\d.]*[1-9])/, '+');
}

function multiple(logarithm: number, sd: number): string {
  const value = Math.exp(logarithm);
  return rounded(value, value * Math.min(sd, 1));
}

const LOG: Scale = {
  key: 'on a log scale, so effects multiply',
  heading: 'multiple',
  baseline: 'Geometric mean',
  levelOf: Math.exp,
  change: (value, sd) => `×${multiple(value, sd)}`,
  spread: (sd) => `a factor of ${multiple(sd, sd)}`,
};

const PROBIT: Scale = {
  key: 'yes or no, with effects in probits: +1 takes an even chance of yes to 84%',
  heading: 'change (probits)',
  baseline: 'Typical chance',
  levelOf: normalCumulative,
  change: signed,
  spread: (sd) => `${rounded(sd, sd)} probits`,
};

const LOGIT: Scale = {
  ...PROBIT,
  key: 'with effects in log odds: +1 takes an even chance to 73%',
  heading: 'change (log odds)',
  levelOf: (intercept) => 1 / (1 + Math.exp(-intercept)),
  spread: (sd) => `${rounded(sd, sd)} in log odds`,
};
