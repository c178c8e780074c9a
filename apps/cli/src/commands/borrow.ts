import { requests } from '#loop';
import { parse, quoteAll } from '#problems';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { counted, print } from '../terminal.js';

export async function run(name: string, others: string[], options: StudyOptions): Promise<void> {
  const { from } = parse(requests.borrowingRequest, { from: others });
  const receipt = await withStoredStudies(options, ({ observations }) =>
    observations.borrow(name, from),
  );
  print(options, receipt, () => [
    receipt.added > 0
      ? `Copied ${counted(receipt.added, 'result')} into ${name}, as the ${receipt.tasks.length > 1 ? 'tasks' : 'task'} ${quoteAll(receipt.tasks)}.`
      : `${name} has all their results already.`,
    `Next: sonde suggest ${name}`,
  ]);
}
