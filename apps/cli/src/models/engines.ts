import { models } from '#loop';
import type { OutputOptions } from '../options.js';
import { paragraphs, print } from '../terminal.js';

export function run(flags: OutputOptions): Promise<void> {
  const list = models.listEngines();
  print(flags, list, () =>
    paragraphs(
      list.engines.map(({ name, summary, responses, kinds, sharesTasks, options }) => [
        `${name}: ${summary}`,
        `  For ${responses.includes('binary') ? 'numbers and yes/no' : 'numbers'}, in tables${kinds.length > 0 ? ` and in ${kinds.join(' and ')} studies` : ' only'}.${sharesTasks ? ' It shares between tasks.' : ''}${responses.includes('binary') && kinds.includes('linear') ? ' In a study, only numbers.' : ''}`,
        ...options.flatMap((option) => [
          `  --option ${option.name}=${option.values}`,
          `      ${option.description}`,
        ]),
      ]),
    ),
  );
  return Promise.resolve();
}
