import { aimOf } from '#loop';
import { type Definition, problemOf, quoteAll } from '#problems';
import type { StudyView } from '#studies';
import { counted } from './terminal.js';

export function createdLines({ name, kind, definition, observationCount }: StudyView): string[] {
  const problem = problemOf(definition);
  const size = 'dimension' in problem ? `${counted(problem.dimension, 'coefficient')} and ` : '';
  return [
    `Created the ${kind} study ${name}, with ${size}${counted(observationCount, 'observation')}.`,
    ...goalLine(definition),
    ...factorLines(definition),
    `Next: sonde suggest ${name}`,
  ];
}

export function goalLine(definition: Definition): string[] {
  if (!('goal' in definition)) return [];
  const aim = aimOf(definition);
  const [{ name }] = definition.responses;
  const sought =
    typeof aim === 'number'
      ? `${name} nearest ${aim}`
      : `the ${aim === 'max' ? 'highest' : 'lowest'} ${name}`;
  return [`Goal: ${definition.goal}${aim === undefined ? '' : `, for ${sought}`}.`];
}

export function factorLines(definition: Definition): string[] {
  if (!('factors' in definition)) return [];
  return definition.factors.map(({ name, levels, range, step }) =>
    levels
      ? `  ${name}: ${quoteAll(levels, 8)}`
      : `  ${name}: ${range!.join(' to ')}${step ? `, in steps of ${step}` : ''}`,
  );
}
