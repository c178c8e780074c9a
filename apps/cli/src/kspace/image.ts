import { planesOf } from '#formats';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { notify, print } from '../terminal.js';
import { checkImagePaths, placementIn, saveImage } from './scan-files.js';

export async function run(
  name: string,
  options: StudyOptions & { out: string; uncertainty?: string },
): Promise<void> {
  const { out, uncertainty: uncertaintyPath } = options;
  await checkImagePaths([out, uncertaintyPath], []);
  const { rows, columns, image, uncertainty, warnings, placement } = await withStoredStudies(
    options,
    async (services) => ({
      ...(await services.questions.image(name)),
      placement: await placementIn(services, name),
    }),
  );
  await saveImage(out, { rows, columns, ...planesOf(image) }, placement);
  if (uncertaintyPath !== undefined)
    await saveImage(uncertaintyPath, { rows, columns, real: uncertainty }, placement);
  notify(warnings);
  print(options, { image: out, uncertainty: uncertaintyPath }, () => [
    `Wrote ${[out, uncertaintyPath].filter(Boolean).join(' and ')}.`,
  ]);
}
