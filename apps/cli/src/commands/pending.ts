import { pendingTrials } from '../pending-trials.js';
import { withStoredStudies } from '../services/index.js';
import { print } from '../terminal.js';
import { checkDestination, saveSheet, type SheetOptions } from '../trial-sheets.js';
import { trialLines } from '../trial-text.js';

export async function run(name: string, options: SheetOptions): Promise<void> {
  await withStoredStudies(options, async ({ studies, lists, sheets }) => {
    const study = await studies.get(name);
    await checkDestination(sheets, study, options);
    const trials = await pendingTrials(lists, name);
    await saveSheet(study, trials, options);
    print(options, { trials }, () =>
      trials.length > 0 ? trialLines(study, trials, options.out) : ['No trials are pending.'],
    );
  });
}
