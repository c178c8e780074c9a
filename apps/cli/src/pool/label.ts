// Labelling at the keyboard. The item in hand is a pending trial, so the next run takes it up again.

import { createInterface } from 'node:readline';
import { FormatError, labelIn } from '#formats';
import type { Level, pool } from '#problems';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { counted, notify, print, printable } from '../terminal.js';

const CLIENT = 'sonde pool label';
const FEATURES_SHOWN = 12;

type Response = pool.PoolDefinition['responses'][number];

export async function run(name: string, options: StudyOptions & { count: number }): Promise<void> {
  await withStoredStudies(options, async ({ studies, trials, pools, observations }) => {
    const { definition } = await studies.get(name);
    if (definition.kind !== 'pool')
      throw new Error(`${name} is a ${definition.kind} study, not a pool.`);
    const keyboard = createInterface({ input: process.stdin });
    const lines = keyboard[Symbol.asyncIterator]();
    let labelled = 0;
    console.error('An empty line skips an item for good. End with Ctrl-D.');
    try {
      while (labelled < options.count) {
        const trial = (await trials.suggest(name, { count: 1, clientId: CLIENT })).trials.at(0);
        if (!trial) break;
        console.error(
          itemLines(await pools.item(name, String(trial.item)))
            .map(printable)
            .join('\n'),
        );
        const value = await answerIn(lines, definition.responses[0]);
        if (value === undefined) break;
        if (value === '') await trials.close(name, [trial.id], 'infeasible', 'skipped');
        else
          labelled += (
            await observations.observe(name, { observations: [{ trial: trial.id, value }] })
          ).added;
      }
    } finally {
      keyboard.close();
    }
    print(options, { labelled }, () => [`Stored ${counted(labelled, 'label')}.`]);
  });
}

function itemLines({ id, note, features, unlistedCount }: pool.ItemView): string[] {
  const shown = features
    .slice(0, FEATURES_SHOWN)
    .map(({ name, value }) => `${name} ${Number(value.toPrecision(5))}`);
  const hidden = features.length - shown.length + unlistedCount;
  return [
    '',
    `Item ${id}${note ? `: ${note}` : ''}`,
    [...shown, ...(hidden > 0 ? [`and ${hidden} more`] : [])].join(', '),
  ];
}

/** Undefined at the end of the input. */
async function answerIn(
  lines: AsyncIterator<string>,
  response: Response,
): Promise<Level | undefined> {
  const choices =
    response.classes?.join(', ') ?? (response.type === 'binary' ? 'yes, no' : 'a number');
  for (;;) {
    process.stderr.write(printable(`${response.name} (${choices})? `));
    const { done, value } = await lines.next();
    if (done) return undefined;
    try {
      return value.trim() && labelIn(value.trim(), response);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      notify([error.message]);
    }
  }
}
