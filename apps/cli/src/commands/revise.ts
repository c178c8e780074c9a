import { requests } from '#loop';
import { type FactorDefinition, parse } from '#problems';
import { levelIn, readAssignment } from '../assignments.js';
import { factorLines, goalLine } from '../describe.js';
import { numberIn } from '../numbers.js';
import type { AimOptions, StudyOptions } from '../options.js';
import { withStoredStudies } from '../services.js';
import { print } from '../terminal.js';

export async function run(
  name: string,
  options: StudyOptions & AimOptions & { goal?: string; addLevel?: string[]; range?: string[] },
): Promise<void> {
  const { goal, direction, target, addLevel = [], range = [] } = options;
  const study = await withStoredStudies(options, async ({ studies }) => {
    const { definition } = await studies.get(name);
    const factors = new Map<string, FactorDefinition>();
    for (const assignment of addLevel) {
      const [factor, text] = readAssignment(definition, assignment);
      const { levels } = factors.get(factor.name) ?? factor;
      if (!levels) throw new Error(`${factor.name} is a range; change it with --range.`);
      factors.set(factor.name, { ...factor, levels: [...levels, levelIn(factor, text)] });
    }
    for (const assignment of range) {
      const [{ levels: _, ...factor }, text] = readAssignment(definition, assignment);
      factors.set(factor.name, {
        ...factor,
        range: text.split(',').map((end) => numberIn(end, 'each end of a range')),
      });
    }
    const aimed = 'responses' in definition && (direction ?? target) !== undefined;
    const responses = aimed
      ? [{ name: definition.responses[0].name, direction, target }]
      : undefined;
    return studies.revise(
      name,
      parse(requests.revision, { goal, factors: [...factors.values()], responses }),
    );
  });
  print(options, study, () => [
    `${name} is at revision ${study.revision}.`,
    ...goalLine(study.definition),
    ...factorLines(study.definition),
  ]);
}
