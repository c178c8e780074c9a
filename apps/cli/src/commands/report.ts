import type { PosteriorReport, ResponseReport } from '#loop';
import { median } from '#numerics';
import { problemOf } from '#problems';
import type { StudyView } from '#studies';
import { edgeLines } from '../network/report.js';
import type { StudyOptions } from '../options.js';
import { classLines } from '../pool/report.js';
import { byResponse } from '../prediction-text.js';
import { bestLines, frontLines } from '../report/best.js';
import { responseLines } from '../report/response.js';
import { withStoredStudies } from '../services/index.js';
import { counted, notify, paragraphs, print, rounded } from '../terminal.js';

export async function run(name: string, options: StudyOptions & { top: number }): Promise<void> {
  await withStoredStudies(options, async ({ studies, questions }) => {
    const report = await questions.posterior(name);
    const study = await studies.get(name);
    print(options, report, () =>
      (report.lines ?? report.shots)
        ? kspaceLines(name, report)
        : reportLines(study, report, options.top),
    );
    notify(report.warnings);
  });
}

function kspaceLines(
  name: string,
  { lines, shots }: { lines?: number[]; shots?: number[] },
): string[] {
  return [
    `${name}: ${counted((lines ?? shots)!.length, lines ? 'line' : 'shot')} measured`,
    ...(lines ? [lines.toSorted((a, b) => a - b).join(' ')] : []),
    `For the image: sonde kspace show ${name} --out image.png`,
  ];
}

function imageLines(name: string, { noise, coefficients }: PosteriorReport): string[] {
  const sd = median(coefficients.map((pixel) => pixel.sd));
  return [
    `Noise of one measurement (sd): ${rounded(noise, noise)}`,
    `Uncertainty of a typical pixel (sd): ${rounded(sd, sd)}`,
    `For the image: sonde image show ${name} --out image.png --uncertainty sd.png`,
  ];
}

function reportLines(
  { name, definition }: StudyView,
  report: PosteriorReport,
  top: number,
): string[] {
  const { observationCount, converged, best, front, advice } = report;
  if (observationCount === 0) return [`${name} has no results yet. Next: sonde suggest ${name}`];
  const { layout } = problemOf(definition);
  const title = [
    `${name}: ${counted(observationCount, 'observation')}${converged ? '' : ', NOT CONVERGED'}`,
  ];
  if (report.edges) return paragraphs([title, edgeLines(name, report, top)]);
  if (definition.kind === 'linear' && definition.image)
    return paragraphs([title, imageLines(name, report)]);
  const hasIntercept = definition.kind === 'factors';
  return paragraphs([
    title,
    classLines(report),
    best ? bestLines(layout, best) : [],
    front ? frontLines(layout, front, top) : [],
    ...byResponse<ResponseReport>(layout, report).map((each, i) =>
      each ? responseLines(layout.responses[i], each, { top, hasIntercept }) : [],
    ),
    advice ? [`More runs are ${advice.worthwhile ? '' : 'not '}worth making.`, advice.reason] : [],
  ]);
}
