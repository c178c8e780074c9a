import { existsSync } from 'node:fs';
import { models } from '#loop';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { print } from '../terminal.js';
import { comparisonLines } from './scores.js';
import { workOnTable } from './table-work.js';

const FOR_TABLES = ['inputs', 'ignore', 'engine', 'option', 'folds'];

export async function run(
  subject: string,
  flags: StudyOptions & { response?: string[] },
): Promise<void> {
  if (flags.response) {
    const comparison = await workOnTable(subject, flags, models.compareOnTable);
    return print(flags, comparison, () => comparisonLines(comparison));
  }
  if (/\.(csv|tsv|xlsx|txt)$/i.test(subject) && existsSync(subject))
    throw new Error('To compare on a table, give --response.');
  const stray = FOR_TABLES.find((flag) => Object.hasOwn(flags, flag));
  if (stray) throw new Error(`--${stray} is for a table, with --response.`);
  const comparison = await withStoredStudies(flags, (services) =>
    services.models.compareOnStudy(subject),
  );
  return print(flags, comparison, () => [
    ...comparisonLines(comparison),
    `In use: ${comparison.current}. To switch: sonde revise ${subject} --engine NAME`,
  ]);
}
