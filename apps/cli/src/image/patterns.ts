import { writeNpy } from '#formats';
import { joined } from '#numerics';
import { checkWritable, writeWhole } from '../files.js';
import type { StudyOptions } from '../options.js';
import { pendingTrials } from '../pending-trials.js';
import { withStoredStudies } from '../services/index.js';
import { counted, print } from '../terminal.js';

export async function run(name: string, options: StudyOptions & { out: string }): Promise<void> {
  const { out } = options;
  await checkWritable(out);
  await withStoredStudies(options, async ({ studies, lists }) => {
    const { definition } = await studies.get(name);
    const image = definition.kind === 'linear' && definition.image;
    if (!image) throw new Error(`${name} does not declare an image.`);
    const trials = await pendingTrials(lists, name);
    if (trials.length === 0)
      throw new Error(`No pattern is pending. Run sonde suggest ${name} first.`);
    await writeWhole(
      out,
      writeNpy(
        {
          shape: [trials.length, ...image.shape],
          real: joined(trials.map(({ row }) => Float64Array.from(row!))),
        },
        'float64',
      ),
    );
    const ids = trials.map(({ id }) => id);
    print(options, { patterns: out, trials: ids }, () => [
      `Wrote ${counted(ids.length, 'pattern')} to ${out}, for trials ${ids.join(' ')}.`,
    ]);
  });
}
