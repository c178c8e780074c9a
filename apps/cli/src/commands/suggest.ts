import { requests, type SuggestionRequest } from '#loop';
import { parse } from '#problems';
import { settingsIn } from '../assignments.js';
import { withStoredStudies } from '../services.js';
import { notify, print } from '../terminal.js';
import { checkDestination, type SheetOptions, trialLines, writeSheet } from '../trial-sheets.js';

export async function run(
  name: string,
  options: SheetOptions & SuggestionRequest & { fix?: string[] },
): Promise<void> {
  const { count, clientId, replicates } = options;
  await withStoredStudies(options, async ({ studies }) => {
    const study = await studies.get(name);
    const fixed = options.fix && settingsIn(study.definition, options.fix);
    const request = parse(requests.suggestionRequest, { count, clientId, replicates, fixed });
    await checkDestination(studies, study, options);
    const suggestions = await studies.suggest(name, request);
    notify(suggestions.warnings);
    if (study.pendingCount > 0 && clientId === undefined) {
      notify([
        `Earlier trials are still pending (${study.pendingCount}), and these add to them. See sonde pending ${name}.`,
      ]);
    }
    await writeSheet(study, suggestions.trials, options);
    print(options, suggestions, () => trialLines(study, suggestions.trials, options));
  });
}
