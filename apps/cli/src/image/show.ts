import { pixelsOf } from '#formats';
import { checkImagePaths, saveImage } from '../kspace/outputs.js';
import { placementIn } from '../kspace/scan-files.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { notify, print } from '../terminal.js';

export async function run(
  name: string,
  options: StudyOptions & { out: string; uncertainty?: string },
): Promise<void> {
  const { out, uncertainty: uncertaintyPath } = options;
  await checkImagePaths([out, uncertaintyPath], []);
  const { placement, ...picture } = await withStoredStudies(options, async (services) => ({
    ...(await services.questions.image(name)),
    placement: await placementIn(services, name),
  }));
  const { rows, columns, uncertainty, warnings } = picture;
  await saveImage(out, { rows, columns, ...pixelsOf(picture) }, placement);
  if (uncertaintyPath !== undefined)
    await saveImage(uncertaintyPath, { rows, columns, real: uncertainty }, placement);
  notify(warnings);
  print(options, { image: out, uncertainty: uncertaintyPath }, () => [
    `Wrote ${[out, uncertaintyPath].filter(Boolean).join(' and ')}.`,
  ]);
}
