import { type Definition, type FactorDefinition, quoteAll, type Response } from '#problems';
import type { StudyView } from '#studies';
import { counted } from './terminal.js';

function sizeOf({ definition, itemCount }: StudyView): string | undefined {
  if (definition.kind === 'network') return counted(definition.genes.length, 'gene');
  if (definition.kind === 'linear')
    return counted(definition.dimension, definition.image ? 'pixel' : 'coefficient');
  return itemCount === undefined ? undefined : counted(itemCount, 'item');
}

export function createdLines(study: StudyView): string[] {
  const { name, kind, definition, observationCount } = study;
  const contents = [sizeOf(study), counted(observationCount, 'observation')].filter(Boolean);
  return [
    `Created the ${kind} study ${name}, with ${contents.join(' and ')}.`,
    ...definitionLines(definition),
    ...(study.tasks ? [`Tasks: ${quoteAll(study.tasks, 8)}`] : []),
    `Next: sonde suggest ${name}`,
  ];
}

export function definitionLines(definition: Definition): string[] {
  if (definition.kind === 'pool')
    return ['Response:', responseLine(definition.responses[0] as Response, false)];
  if (definition.kind !== 'factors')
    return 'goal' in definition ? [`Goal: ${definition.goal}.`] : [];
  const {
    goal,
    factors,
    responses,
    blocks = [],
    candidates = [],
    constraints = [],
    controls = [],
  } = definition;
  const limits = Object.entries({
    'listed candidate': candidates,
    constraint: constraints,
    control: controls,
  })
    .filter(([, { length }]) => length > 0)
    .map(([noun, { length }]) => counted(length, noun));
  return [
    `Goal: ${goal}.`,
    'Factors:',
    ...factors.map(factorLine),
    'Responses:',
    ...responses.map((response) => responseLine(response, goal === 'optimize')),
    ...(blocks.length > 0 ? [`Blocks: ${blocks.join(', ')}`] : []),
    ...(limits.length > 0 ? [`With ${limits.join(', ')}.`] : []),
  ];
}

export function labelOf({ name, unit }: { name: string; unit?: string }): string {
  return unit ? `${name} (${unit})` : name;
}

function factorLine(factor: FactorDefinition): string {
  const { levels, range, step, integer } = factor;
  const spacing = step ? `, in steps of ${step}` : integer ? ', in whole numbers' : '';
  return `  ${labelOf(factor)}: ${levels ? quoteAll(levels, 8) : range!.join(' to ') + spacing}`;
}

function responseLine(response: Response, isSought: boolean): string {
  const { type, scale, direction, target, weight, min, max, classes } = response;
  const aim =
    target === undefined
      ? `as ${direction === 'min' ? 'low' : 'high'} as possible`
      : `nearest ${target}`;
  const traits = [
    classes
      ? `one of ${quoteAll(classes)}`
      : type === 'binary'
        ? 'yes or no'
        : `a number${scale === 'log' ? ' on a log scale' : ''}`,
    (isSought || (direction ?? target) !== undefined) && aim,
    min !== undefined && `at least ${min}`,
    max !== undefined && `at most ${max}`,
    weight !== undefined && `weight ${weight}`,
  ];
  return `  ${labelOf(response)}: ${traits.filter(Boolean).join(', ')}`;
}
