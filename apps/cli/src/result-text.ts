// Stored results, as a sheet would show them.

import { readingText } from '#formats';
import type { Observation } from '#loop';
import { type Layout, readingOf } from '#problems';

export function resultHeader({ blocks, responses }: Layout): string[] {
  return [...blocks, ...responses.map(({ name }) => name)];
}

export function resultCells({ blocks, responses }: Layout, observation: Observation): string[] {
  const labels = new Map(Object.entries(observation.blocks ?? {}));
  return [
    ...blocks.map((name) => labels.get(name) ?? ''),
    ...responses.map(({ name }) => readingText(readingOf(observation, name))),
  ];
}

export function correctionLine(layout: Layout, before: Observation, after: Observation): string {
  const names = ['task', ...layout.columns.map(({ name }) => name), ...resultHeader(layout)];
  const [old, now] = [before, after].map((each) => [
    each.task ?? '',
    ...layout.cellsOf(each).map(String),
    ...resultCells(layout, each),
  ]);
  const changes = names.flatMap((name, i) => {
    if (old[i] === now[i]) return [];
    const subject = layout.responses.length === 1 && i === names.length - 1 ? '' : `${name} `;
    return [`${subject}${old[i] && `${old[i]} `}is now ${now[i] || 'missing'}`];
  });
  return `Corrected observation ${after.id}: ${changes.join('; ') || 'nothing changed'}.`;
}
