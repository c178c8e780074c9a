import { resolve } from 'node:path';
import { models } from '#loop';
import { checkWritable, writeWhole } from '../files.js';
import type { OutputOptions } from '../options.js';
import { rivalLines } from '../report/response.js';
import { columns, counted, notify, paragraphs, percent, print } from '../terminal.js';
import { comparisonLines } from './scores.js';
import { workOnTable } from './table-work.js';

const MOST_INPUTS_NAMED = 12;

export async function run(path: string, flags: OutputOptions & { out: string }): Promise<void> {
  const { out } = flags;
  if (resolve(out) === resolve(path) || /\.(csv|tsv|xlsx)$/i.test(out))
    throw new Error(`${out}: a model is JSON, and must not replace a table.`);
  await checkWritable(out);
  const { model, ...report } = await workOnTable(path, flags, models.fitTable);
  await writeWhole(out, `${JSON.stringify(model)}\n`);
  notify(report.warnings);
  const size = model.parts.reduce((total, { weights }) => total + weights.length, 0);
  const names = model.inputs.map(models.inputName);
  print(flags, { out, engine: model.engine, size, inputs: names, ...report }, () =>
    paragraphs([
      comparisonLines(report.comparison),
      selectionLines(report.selection, model.responses.length > 1),
      report.inclusion
        ? columns(
            ['input', 'chance it is real'],
            report.inclusion
              .toSorted((a, b) => b.probability - a.probability)
              .slice(0, MOST_INPUTS_NAMED)
              .map(({ response, input, probability }) => [
                model.responses.length > 1 ? `${response}: ${input}` : input,
                percent(probability),
              ]),
          )
        : [],
      rivalLines(
        report.rivals?.map(({ inputs, probability }) => ({ effects: inputs, probability })),
      ),
      report.relevance
        ? columns(
            ['input', 'share of the scales'],
            report.relevance
              .slice(0, MOST_INPUTS_NAMED)
              .map(({ input, share }) => [input, percent(share)]),
          )
        : [],
      report.noiseCorrelations
        ? [
            'Correlations of the noise:',
            ...columns(
              ['', ...model.responses.map(({ name }) => name)],
              report.noiseCorrelations.map((row, r) => [
                model.responses[r].name,
                ...row.map((each) => each.toFixed(2)),
              ]),
            ),
          ]
        : [],
      [
        `Wrote ${out}: ${model.engine}, with ${counted(size, 'weight')} on ${names.length <= MOST_INPUTS_NAMED ? names.join(', ') || 'no input' : counted(names.length, 'input')}.`,
        ...model.responses
          .filter(({ widening }) => widening > 1.05)
          .map(
            ({ name, widening }) =>
              `The intervals of ${name} were too narrow when held out, and are widened ${widening.toFixed(1)} times.`,
          ),
        ...model.responses.flatMap(({ name, classes }) =>
          classes
            ? `It gives the probability that ${name} is ${classes[1] === true ? 'yes' : classes[1]}.`
            : [],
        ),
        `Next: sonde predict ${out} TABLE`,
      ],
    ]),
  );
}

function selectionLines(selection: models.FitReport['selection'], hasSeveral: boolean): string[] {
  if (!selection) return [];
  return columns(
    ['input', 'weight', '|z|', ''],
    selection.map(({ response, input, weight, z, kept, doubtful }) => [
      hasSeveral ? `${response}: ${input}` : input,
      kept ? Number(weight.toPrecision(3)) : '',
      z.toFixed(1),
      kept ? (doubtful ? 'doubtful' : '') : 'dropped',
    ]),
  );
}
