// What has been learned about one response.

import type { ResponseReport } from '#loop';
import { quoteAll, type Response } from '#problems';
import { labelOf } from '../describe.js';
import { predictionText } from '../prediction-text.js';
import { columns, counted, paragraphs, percent } from '../terminal.js';
import { type Scale, scaleOf } from './scales.js';

type Estimate = ResponseReport['coefficients'][number];

const LONGEST_BAR = 20;
const EFFECTS_OF_A_TASK = 2;

/** `top` is the most rows that a table may have. */
export function responseLines(
  response: Response,
  report: ResponseReport,
  { top, hasIntercept }: { top: number; hasIntercept: boolean },
): string[] {
  const { coefficients, unlistedCount, noise, leaveOneOut, importance = [], blocks = [] } = report;
  const scale = scaleOf(response, report);
  return paragraphs([
    [
      `== ${[labelOf(response), scale.key].filter(Boolean).join(', ')}`,
      ...(hasIntercept ? [baselineLine(response, scale, coefficients[0])] : []),
      ...(response.type === 'binary' || response.classes
        ? []
        : [`Noise of one measurement (sd): ${scale.spread(noise)}`]),
      ...(leaveOneOut ? fitLines(scale, leaveOneOut) : []),
    ],
    taskLines(report, scale, { top, hasIntercept }),
    importanceLines(importance, top),
    effectLines(scale, coefficients.slice(hasIntercept ? 1 : 0), top, unlistedCount),
    rivalLines(report.rivals?.slice(0, top)),
    blocks.length > 0
      ? [
          ...estimateTable(
            'block',
            scale,
            blocks.length > top ? ranked(blocks).slice(0, top) : blocks,
          ),
          ...shownLines(top, blocks.length, 'block'),
        ]
      : [],
  ]);
}

function taskLines(
  { tasks }: ResponseReport,
  scale: Scale,
  { top, hasIntercept }: { top: number; hasIntercept: boolean },
): string[] {
  if (!tasks) return [];
  const hasClusters = tasks.some(({ cluster }) => cluster !== undefined);
  const open = tasks.filter(({ isOpen }) => isOpen);
  const rows = [...open, ...tasks.filter(({ isOpen }) => !isOpen)].slice(0, top).map((task) => [
    task.name ?? '(unnamed)',
    task.observationCount,
    task.isOpen ? 'yes' : 'no',
    ...(hasClusters ? [`${task.cluster} (${percent(task.clusterProbability!)})`] : []),
    ranked(
      task.coefficients.filter(
        ({ name, mirrorOf }) => !mirrorOf && !(hasIntercept && name === 'intercept'),
      ),
    )
      .filter(isClear)
      .slice(0, EFFECTS_OF_A_TASK)
      .map(({ name, mean, sd }) => `${name} ${scale.change(mean, sd)}`)
      .join(', '),
  ]);
  return [
    ...columns(
      [
        'task',
        'results',
        'suggested',
        ...(hasClusters ? ['cluster'] : []),
        'largest clear effects',
      ],
      rows,
    ),
    ...shownLines(top, tasks.length, 'task'),
    `The other figures are ${open.length > 1 ? 'averages over the tasks that are' : 'those of the task that is'} suggested. --json has each task's.`,
  ];
}

export function rivalLines(rivals: ResponseReport['rivals']): string[] {
  if (!rivals) return [];
  return columns(
    ['probability', 'rival model'],
    rivals.map(({ effects, probability }) => [
      percent(probability),
      effects.length > 0 ? quoteAll(effects, 8) : 'no effect at all',
    ]),
  );
}

function baselineLine(response: Response, scale: Scale, { mean, interval }: Estimate): string {
  const level = { mean: scale.levelOf(mean), interval: interval.map(scale.levelOf) };
  return `${scale.baseline} over all settings, with its 90% interval: ${predictionText(response, level)}`;
}

function fitLines(
  scale: Scale,
  { rmse, explained, coverage, accuracy }: NonNullable<ResponseReport['leaveOneOut']>,
): string[] {
  const findings = [
    accuracy !== undefined && `${percent(accuracy)} of the results are called rightly`,
    rmse !== undefined && `the typical miss (RMSE) is ${scale.spread(rmse)}`,
    explained !== undefined &&
      (explained > 0
        ? `${percent(explained)} of the variation is explained`
        : 'the plain average does as well'),
    coverage !== undefined && `${percent(coverage)} of the results lie in their 90% interval`,
  ];
  return [
    'Predicting each setting from the others (leave-one-out):',
    ...findings.filter(Boolean).map((finding) => `  ${finding}`),
  ];
}

function importanceLines(
  importance: NonNullable<ResponseReport['importance']>,
  top: number,
): string[] {
  if (importance.length === 0) return [];
  const rows = importance
    .slice(0, top)
    .map(({ factor, share }) => [
      factor,
      percent(share),
      '█'.repeat(Math.round(LONGEST_BAR * share)),
    ]);
  return [
    ...columns(['factor', 'importance', ''], rows),
    ...shownLines(top, importance.length, 'factor'),
    'Importance is the share of the predicted variation. An interaction counts for each of its factors.',
  ];
}

function effectLines(
  scale: Scale,
  estimates: readonly Estimate[],
  top: number,
  unlistedCount?: number,
): string[] {
  const effects = ranked(estimates.filter(({ mirrorOf }) => !mirrorOf));
  if (effects.length === 0) return [];
  return [
    ...estimateTable('effect', scale, effects.slice(0, top)),
    ...shownLines(top, effects.length, 'effect'),
    ...(unlistedCount
      ? [`Modelled, but not listed: ${counted(unlistedCount, 'interaction')}.`]
      : []),
    effects.some(isClear)
      ? 'An effect is "clear" if its whole interval points one way.'
      : 'No effect is clear yet: each could go either way.',
  ];
}

const isClear = ({ interval: [low, high] }: Estimate): boolean => low > 0 || high < 0;

/** The clear ones first, and the largest first among each. */
function ranked(estimates: readonly Estimate[]): Estimate[] {
  return estimates.toSorted(
    (a, b) => Number(isClear(b)) - Number(isClear(a)) || Math.abs(b.mean) - Math.abs(a.mean),
  );
}

function estimateTable(noun: string, scale: Scale, estimates: readonly Estimate[]): string[] {
  const hasChances = estimates.some(({ inclusion }) => inclusion !== undefined);
  const rows = estimates.map((estimate) => {
    const [low, high] = estimate.interval;
    const text = (value: number): string => scale.change(value, estimate.sd);
    return [
      estimate.name,
      text(estimate.mean),
      `${text(low)} to ${text(high)}`,
      ...(hasChances ? [percent(estimate.inclusion ?? 1)] : []),
      isClear(estimate) ? 'clear' : '',
    ];
  });
  return columns(
    [noun, scale.heading, '90% interval', ...(hasChances ? ['chance it is real'] : []), ''],
    rows,
  );
}

function shownLines(top: number, total: number, noun: string): string[] {
  return total > top ? [`${top} of ${counted(total, noun)} shown; --top gives more.`] : [];
}
