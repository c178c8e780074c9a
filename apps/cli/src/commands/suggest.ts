import { requests, type SuggestionRequest } from '#loop';
import { parse } from '#problems';
import { settingsIn } from '../assignments.js';
import { withStoredStudies } from '../services/index.js';
import { notify, print } from '../terminal.js';
import { checkDestination, saveSheet, type SheetOptions } from '../trial-sheets.js';
import { trialLines } from '../trial-text.js';

export async function run(
  name: string,
  options: SheetOptions &
    SuggestionRequest & { fix?: string[]; lease?: number; timeBudget?: number },
): Promise<void> {
  const { count, clientId, replicates, task } = options;
  const controls = options.controls ? undefined : false;
  await withStoredStudies(options, async ({ studies, sheets, trials }) => {
    const study = await studies.get(name);
    const fixed = options.fix && settingsIn(study.definition, options.fix);
    const request = parse(requests.leasedSuggestionRequest, {
      count,
      clientId,
      replicates,
      controls,
      fixed,
      task,
      leaseSeconds: options.lease,
    });
    await checkDestination(sheets, study, options);
    const suggestions = await trials.suggest(name, request, { timeBudget: options.timeBudget });
    notify(suggestions.warnings);
    if (study.pendingCount > 0 && clientId === undefined) {
      notify([
        `Earlier trials are still pending (${study.pendingCount}), and these add to them. See sonde pending ${name}.`,
      ]);
    }
    await saveSheet(study, suggestions.trials, options);
    print(options, suggestions, () =>
      suggestions.trials.length > 0
        ? trialLines(study, suggestions.trials, options.out)
        : ['There is nothing to suggest.'],
    );
  });
}
