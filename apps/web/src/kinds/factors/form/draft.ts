// A definition while it is being typed: numbers are still text. What the form has no field for is carried along.

import type {
  Constraint,
  Factor,
  FactorsDefinition,
  Level,
  ResponseDefinition,
} from '../../../api/types.js';
import { isCategory } from '../../../runs/layout.js';
import { numberIn, optionalNumberIn, textOf } from '../../../text/numbers.js';

export interface FactorDraft extends Pick<Factor, 'descriptors' | 'integer'> {
  readonly name: string;
  readonly type: 'choices' | 'amounts' | 'range';
  readonly levels: readonly Level[];
  readonly low: string;
  readonly high: string;
  readonly step: string;
  readonly unit: string;
  readonly unitCost: string;
  readonly levelCosts: ReadonlyMap<string, string>;
  readonly shared: boolean;
}

export interface ResponseDraft {
  readonly name: string;
  readonly unit: string;
  readonly type: 'linear' | 'log' | 'binary';
  readonly aim: 'max' | 'min' | 'target';
  readonly target: string;
  readonly weight: string;
  readonly min: string;
  readonly max: string;
}

export interface ConstraintDraft {
  readonly type: 'forbid' | 'sum';
  /** Each value is a level to forbid, or a weight in the sum. */
  readonly terms: readonly { readonly factor: string; readonly value: string }[];
  readonly min: string;
  readonly max: string;
}

export interface Draft {
  readonly goal: FactorsDefinition['goal'];
  readonly factors: readonly FactorDraft[];
  readonly responses: readonly ResponseDraft[];
  readonly constraints: readonly ConstraintDraft[];
  readonly cost: string;
  readonly blocks: readonly string[];
}

export type Drafted = Pick<FactorsDefinition, keyof Draft>;

export function factorDraft(factor: Factor = { name: '' }): FactorDraft {
  const {
    name,
    levels,
    range,
    step,
    unit = '',
    cost,
    shared = false,
    descriptors,
    integer,
  } = factor;
  return {
    name,
    type: range ? 'range' : !levels || isCategory(factor) ? 'choices' : 'amounts',
    levels: levels ?? [],
    low: textOf(range?.[0]),
    high: textOf(range?.[1]),
    step: textOf(step),
    unit,
    unitCost: typeof cost === 'number' ? String(cost) : '',
    levelCosts: new Map(
      Object.entries(typeof cost === 'object' ? cost : {}).map(([level, price]) => [
        level,
        String(price),
      ]),
    ),
    shared,
    descriptors,
    integer,
  };
}

export function responseDraft(
  { name, unit = '', type, scale, direction, target, weight, min, max }: ResponseDefinition = {
    name: '',
  },
): ResponseDraft {
  return {
    name,
    unit,
    type: type === 'binary' ? type : (scale ?? 'linear'),
    aim: target === undefined ? (direction ?? 'max') : 'target',
    target: textOf(target),
    weight: textOf(weight),
    min: textOf(min),
    max: textOf(max),
  };
}

function constraintDraft({
  forbid,
  sum = [],
  equals,
  min = equals,
  max = equals,
}: Constraint): ConstraintDraft {
  const values =
    forbid ?? (Array.isArray(sum) ? Object.fromEntries(sum.map((name) => [name, 1])) : sum);
  return {
    type: forbid ? 'forbid' : 'sum',
    terms: Object.entries(values).flatMap(([factor, each]) =>
      [each].flat().map((value) => ({ factor, value: String(value) })),
    ),
    min: textOf(min),
    max: textOf(max),
  };
}

export function draftOf({
  goal,
  factors,
  responses,
  constraints = [],
  cost,
  blocks = [],
}: Drafted): Draft {
  return {
    goal,
    factors: factors.map((each) => factorDraft(each)),
    responses: responses.map((each) => responseDraft(each)),
    constraints: constraints.map(constraintDraft),
    cost: textOf(cost),
    blocks,
  };
}

function amountIn(level: Level, factor: string): number {
  const amount = numberIn(String(level));
  if (Number.isNaN(amount))
    throw new Error(`“${level}” is not a number, so it cannot be an amount of ${factor}.`);
  return amount;
}

function factorOf(draft: FactorDraft): Factor {
  const {
    name,
    type,
    levels,
    low,
    high,
    step,
    unit,
    unitCost,
    levelCosts,
    shared,
    descriptors,
    integer,
  } = draft;
  const values = type === 'amounts' ? levels.map((level) => amountIn(level, name)) : levels;
  const prices = levels.flatMap((level, i) => {
    const price = optionalNumberIn(levelCosts.get(String(level)) ?? '');
    return price === undefined || type === 'range' ? [] : [[String(values[i]), price] as const];
  });
  const common = {
    name: name.trim(),
    unit: unit.trim() || undefined,
    cost:
      prices.length > 0
        ? Object.fromEntries(prices)
        : type === 'choices'
          ? undefined
          : optionalNumberIn(unitCost),
    shared: shared || undefined,
  };
  if (type === 'range')
    return {
      ...common,
      range: [numberIn(low), numberIn(high)],
      step: optionalNumberIn(step),
      integer,
    };
  // Levels that are all numbers would be taken for amounts.
  const isMistakable = type === 'choices' && values.every((level) => typeof level === 'number');
  return { ...common, levels: isMistakable ? values.map(String) : [...values], descriptors };
}

function responseOf({
  name,
  unit,
  type,
  aim,
  target,
  weight,
  min,
  max,
}: ResponseDraft): ResponseDefinition {
  return {
    name: name.trim(),
    unit: (type !== 'binary' && unit.trim()) || undefined,
    ...(type === 'binary' && { type }),
    ...(type === 'log' && { scale: type }),
    ...(aim === 'target'
      ? { target: optionalNumberIn(target) }
      : aim === 'min' && { direction: aim }),
    weight: optionalNumberIn(weight),
    min: optionalNumberIn(min),
    max: optionalNumberIn(max),
  };
}

function constraintOf(
  { type, terms, ...ends }: ConstraintDraft,
  factors: readonly FactorDraft[],
): Constraint {
  const valuesOf = (name: string): string[] =>
    terms.filter(({ factor }) => factor === name).map(({ value }) => value);
  const names = [...new Set(terms.map(({ factor }) => factor))];
  if (type === 'forbid') {
    const isChoice = (name: string): boolean =>
      factors.find((factor) => factor.name.trim() === name)?.type === 'choices';
    return {
      forbid: Object.fromEntries(
        names.map((name) => [
          name,
          valuesOf(name).map((value) => (isChoice(name) ? value : amountIn(value, name))),
        ]),
      ),
    };
  }
  const sum = Object.fromEntries(
    names.map((name) => [
      name,
      valuesOf(name)
        .map(numberIn)
        .reduce((a, b) => a + b),
    ]),
  );
  const [min, max] = [ends.min, ends.max].map(optionalNumberIn);
  return min !== undefined && min === max ? { sum, equals: min } : { sum, min, max };
}

/** Throws where text must be a number and is not. The server checks the rest. */
export function definitionOf({
  goal,
  factors,
  responses,
  constraints,
  cost,
  blocks,
}: Draft): Drafted {
  return {
    goal,
    factors: factors.map(factorOf),
    responses: responses.map(responseOf),
    constraints: constraints.map((constraint) => constraintOf(constraint, factors)),
    cost: optionalNumberIn(cost),
    blocks: [...blocks],
  };
}
