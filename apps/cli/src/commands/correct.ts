import { assignmentTo, responseAssignment, responsesOf, typedReading } from '#formats';
import { requests } from '#loop';
import { type Candidate, type Definition, parse, problemOf, quote, quoteAll } from '#problems';
import { settingsIn } from '../assignments.js';
import { numberIn } from '../numbers.js';
import type { StudyOptions } from '../options.js';
import { correctionLine } from '../result-text.js';
import { withStoredStudies } from '../services/index.js';
import { print } from '../terminal.js';

const MOST_SETTINGS_SHOWN = 8;

interface CorrectOptions extends StudyOptions {
  readonly value?: string[];
  readonly sd?: string[];
  readonly block?: string[];
  readonly set?: string[];
  readonly task?: string;
  readonly reason?: string;
}

export async function run(name: string, id: string, options: CorrectOptions): Promise<void> {
  const { value, sd, block, set, task, reason } = options;
  if (!(value ?? sd ?? block ?? set ?? task))
    throw new Error('Say what to correct, with --value, --sd, --block, --task or --set.');
  await withStoredStudies(options, async ({ studies, observations }) => {
    const { definition } = await studies.get(name);
    const correction = {
      ...((value ?? sd) && readingsIn(definition, options)),
      blocks: block && blocksIn(definition, block),
      ...(set && candidateIn(definition, set)),
      task,
      reason,
    };
    const before = await observations.get(name, numberIn(id, 'an observation'));
    const after = await observations.correct(
      name,
      before.id,
      parse(requests.correction, correction),
    );
    const { layout } = problemOf(definition);
    const settings = layout.cellsOf(after).slice(0, MOST_SETTINGS_SHOWN).join(', ');
    print(options, after, () => [
      correctionLine(layout, before, after),
      `It is ${after.trial ? `the result of trial ${after.trial}` : 'a result without a trial'}${settings && `, at ${settings}`}. The history keeps what it was.`,
    ]);
  });
}

/** An item or a perturbation is set as a factor is. */
function candidateIn(definition: Definition, assignments: readonly string[]): Candidate {
  const { field, layout } = problemOf(definition);
  if (!layout.columns.at(0)?.isText) return { settings: settingsIn(definition, assignments) };
  const text = assignmentTo([{ name: field }], assignments.at(-1)!)?.[1];
  if (text === undefined) throw new Error(`--set must be ${field}=TEXT.`);
  return layout.candidateOf([text]);
}

/** The value, sd and censoring that are given, each by response name. */
function readingsIn(definition: Definition, { value = [], sd = [] }: CorrectOptions): object {
  const responses = responsesOf(definition);
  const parts: Record<string, Record<string, unknown>> = {};
  for (const assignment of value) {
    const [response, text] = responseAssignment(responses, 'value', assignment);
    for (const [part, given] of Object.entries(typedReading(text, response) ?? { value: null }))
      parts[part] = { ...parts[part], [response.name]: given };
  }
  for (const assignment of sd) {
    const [{ name }, text] = responseAssignment(responses, 'sd', assignment);
    parts.sd = { ...parts.sd, [name]: numberIn(text, 'an sd') };
  }
  return parts;
}

function blocksIn(definition: Definition, assignments: readonly string[]): Record<string, string> {
  const { blocks } = problemOf(definition).layout;
  const labels = assignments.map((assignment) => {
    const [block, label] =
      assignmentTo(
        blocks.map((name) => ({ name })),
        assignment,
      ) ?? [];
    if (block) return [block.name, label!] as const;
    const known =
      blocks.length > 0 ? `the blocks are ${quoteAll(blocks)}` : 'this study has no blocks';
    throw new Error(`${quote(assignment)} must be BLOCK=LABEL; ${known}.`);
  });
  return Object.fromEntries(labels);
}
