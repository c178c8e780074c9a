import { type Definition, quoteAll } from '#problems';
import type { StudyView } from '#studies';
import { counted } from './terminal.js';

export function createdLines({ name, kind, definition, observationCount }: StudyView): string[] {
  const size = '';
  return [
    `Created the ${kind} study ${name}, with ${size}${counted(observationCount, 'observation')}.`,
    ...goalLine(definition),
    ...factorLines(definition),
    `Next: sonde suggest ${name}`,
  ];
}

export function goalLine(definition: Definition): string[] {
  if (!('goal' in definition)) return [];
  const aim =
    definition.goal !== 'optimize'
      ? undefined
      : (definition.responses[0].target ?? definition.responses[0].direction ?? 'max');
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
