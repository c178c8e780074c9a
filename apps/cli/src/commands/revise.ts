import { type Aims, engineOptionsIn, withAims } from '#formats';
import { requests, type Revision } from '#loop';
import { type Definition, type FactorDefinition, parse } from '#problems';
import { levelIn, readAssignment } from '../assignments.js';
import { definitionLines } from '../describe.js';
import { withDocument } from '../files.js';
import { numberIn } from '../numbers.js';
import { flagOf, type StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { notify, print } from '../terminal.js';

const FOR_FACTORS = ['direction', 'target', 'weight', 'min', 'max', 'addLevel', 'range'] as const;

interface ReviseOptions extends StudyOptions, Aims {
  readonly goal?: string;
  readonly engine?: string;
  readonly option?: string[];
  readonly task?: string[];
  readonly addLevel?: string[];
  readonly range?: string[];
  readonly encoding?: string;
}

export async function run(
  name: string,
  path: string | undefined,
  options: ReviseOptions,
): Promise<void> {
  const changes =
    path === undefined
      ? {}
      : await withDocument(path, options.encoding, (document) =>
          parse(requests.revision, document),
        );
  const study = await withStoredStudies(options, async ({ studies }) => {
    const { definition } = await studies.get(name);
    return studies.revise(
      name,
      parse(requests.revision, {
        ...withFlags(definition, changes, options),
        ...(options.task && { tasks: options.task }),
        ...(options.engine && { engine: options.engine }),
        ...(options.option && { options: engineOptionsIn(options.option) }),
      }),
    );
  });
  print(options, study, () => [
    `${name} is at revision ${study.revision}.`,
    ...definitionLines(study.definition),
    ...(options.engine ? [`Engine: ${options.engine}.`] : []),
  ]);
}

/** The flags act on what the file has made of the study. */
function withFlags(definition: Definition, changes: Revision, options: ReviseOptions): object {
  const { goal = changes.goal, addLevel = [], range = [] } = options;
  if (definition.kind !== 'factors') {
    const stray = FOR_FACTORS.find((field) => options[field]);
    if (stray)
      throw new Error(
        `${flagOf(stray)} is for a factors study, and ${definition.name} is a ${definition.kind} study.`,
      );
    return { ...changes, goal };
  }
  const factors = byName<FactorDefinition>(changes.factors);
  for (const assignment of addLevel) {
    const [stored, text] = readAssignment(definition, assignment);
    const factor = factors.get(stored.name) ?? stored;
    if (!factor.levels) throw new Error(`${factor.name} is a range; change it with --range.`);
    const twin = factor.levels.find((level) => String(level).toLowerCase() === text.toLowerCase());
    if (twin !== undefined && String(twin) !== text)
      notify([`${factor.name} has the level ${twin} already, and ${text} will be another.`]);
    factors.set(factor.name, { ...factor, levels: [...factor.levels, levelIn(factor, text)] });
  }
  for (const assignment of range) {
    const [stored, text] = readAssignment(definition, assignment);
    const { levels: _, ...factor } = factors.get(stored.name) ?? stored;
    factors.set(factor.name, {
      ...factor,
      range: text.split(',').map((end) => numberIn(end, 'each end of a range')),
    });
  }
  const responses = byName([...definition.responses, ...(changes.responses ?? [])]);
  return {
    ...changes,
    goal,
    factors: [...factors.values()],
    responses: withAims([...responses.values()], options),
  };
}

function byName<Item extends { name: string }>(items: readonly Item[] = []): Map<string, Item> {
  return new Map(items.map((item) => [item.name, item]));
}
