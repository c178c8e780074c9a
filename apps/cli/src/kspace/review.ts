import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { counted, notify, print } from '../terminal.js';
import { checkPlanPath, savePlan } from './outputs.js';
import { verdictLines } from './verdicts.js';

export async function run(name: string, options: StudyOptions & { out?: string }): Promise<void> {
  const { out } = options;
  if (out !== undefined) await checkPlanPath(out);
  const comparison = await withStoredStudies(options, async ({ scans, questions }) => {
    if (out !== undefined) await savePlan(out, await scans.plan(name));
    return questions.comparison(name);
  });
  const { masks, scanCount, heldOut } = comparison;
  if (!heldOut)
    notify([
      `The plan was judged on the scans that it was made from, which flatters it. Add another: sonde kspace add ${name} SCAN --held-out`,
    ]);
  print(options, comparison, () => [
    `${counted(masks[0].shots.length, 'shot')} each. Means over ${counted(scanCount, 'scan')}, from which the acquisitions are simulated.`,
    '',
    ...verdictLines(masks, comparison.conclusion),
    ...(out === undefined ? [] : [`Wrote ${out}.`]),
  ]);
}
