// Simulated studies for fault and load runs.

import { allPages, type Client, type DefinitionInput, type Observation } from '#client';
import { Random, sum } from '#numerics';

export function linearStudy(
  name: string,
  dimension: number,
  candidateCount: number = 0,
): DefinitionInput {
  const random = new Random(name);
  const candidates = Array.from({ length: candidateCount }, () => ({
    row: [...random.normals(dimension)],
  }));
  return { name, kind: 'linear', dimension, ...(candidateCount > 0 && { candidates }) };
}

/** Every fifth coefficient is 1, and the noise is 0.1. */
export function measured(row: readonly number[], random: Random): number {
  return sum(row.filter((_, j) => j % 5 === 0)) + 0.1 * random.normal();
}

export function randomResults(
  count: number,
  dimension: number,
  random: Random,
): { row: number[]; value: number }[] {
  return Array.from({ length: count }, () => {
    const row = [...random.normals(dimension)];
    return { row, value: measured(row, random) };
  });
}

export function allObservations(client: Client, name: string): Promise<Observation[]> {
  return allPages(
    (query) => client.listObservations({ path: { name }, query }),
    (page) => page.observations,
  );
}
