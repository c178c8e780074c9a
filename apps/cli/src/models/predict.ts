import {
  datasetOptions,
  decodeText,
  engineOptionsIn,
  parseDocument,
  readQueries,
  withPredictions,
  writeCsv,
  writeTable,
} from '#formats';
import { models } from '#loop';
import { parse } from '#problems';
import { checkReplaceable, withFile, writeWhole } from '../files.js';
import type { OutputOptions } from '../options.js';
import { counted, notify, print } from '../terminal.js';

export async function run(
  modelPath: string,
  path: string,
  flags: OutputOptions & { out?: string; force?: boolean; inputSd?: string[] },
): Promise<void> {
  const { out } = flags;
  const options = parse(datasetOptions.strip(), flags);
  const inputSds = Object.fromEntries(
    Object.entries(engineOptionsIn(flags.inputSd)).map(([name, sd]) => [
      name,
      typeof sd === 'number' ? sd : NaN,
    ]),
  );
  if (out !== undefined) await checkReplaceable(out, flags.force);
  const model = await withFile(modelPath, (bytes) =>
    models.readModel(parseDocument(decodeText(bytes).text, 'model.json')),
  );
  const { table, ...result } = await withFile(path, async (bytes) => {
    const read = await readQueries(bytes, model, options);
    return {
      table: read.table,
      ...models.predictWithModel({ model, dataset: read.dataset, inputSds }),
    };
  });
  notify([...table.notices, ...result.warnings]);
  const rows = (): (string | number)[][] =>
    withPredictions(table, model, result.predictions, options);
  if (out !== undefined) await writeWhole(out, await writeTable(rows(), out));
  print(flags, result, () =>
    out === undefined
      ? writeCsv(rows(), 'stdout.csv')
          .replace(/^\uFEFF/, '')
          .trimEnd()
          .split(/\r?\n/)
      : [`Wrote ${counted(result.predictions.length, 'prediction')} to ${out}.`],
  );
}
