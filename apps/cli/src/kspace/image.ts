import { planesOf } from '#formats';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { notify, print } from '../terminal.js';
import { checkImagePaths, saveImage } from './scan-files.js';

export async function run(
  name: string,
  options: StudyOptions & { out: string; uncertainty?: string },
): Promise<void> {
  const { out, uncertainty: uncertaintyPath } = options;
  await checkImagePaths([out, uncertaintyPath], []);
  const { rows, columns, image, uncertainty, warnings } = await withStoredStudies(
    options,
    ({ questions }) => questions.image(name),
  );
  await saveImage(out, { rows, columns, ...planesOf(image) });
  if (uncertaintyPath !== undefined)
    await saveImage(uncertaintyPath, { rows, columns, real: uncertainty });
  notify(warnings);
  print(options, { image: out, uncertainty: uncertaintyPath }, () => [
    `Wrote ${[out, uncertaintyPath].filter(Boolean).join(' and ')}.`,
  ]);
}
