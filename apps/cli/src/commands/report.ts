import type { PosteriorReport, ResponseReport } from '#loop';
import { problemOf } from '#problems';
import type { StudyView } from '#studies';
import type { StudyOptions } from '../options.js';
import { byResponse } from '../prediction-text.js';
import { bestLines, frontLines } from '../report/best.js';
import { responseLines } from '../report/response.js';
import { withStoredStudies } from '../services/index.js';
import { counted, notify, paragraphs, print } from '../terminal.js';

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
    `For the image: sonde kspace image ${name} --out image.png`,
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
  const hasIntercept = definition.kind === 'factors';
  return paragraphs([
    [`${name}: ${counted(observationCount, 'observation')}${converged ? '' : ', NOT CONVERGED'}`],
    best ? bestLines(layout, best) : [],
    front ? frontLines(layout, front, top) : [],
    ...byResponse<ResponseReport>(layout, report).map((each, i) =>
      each ? responseLines(layout.responses[i], each, { top, hasIntercept }) : [],
    ),
    advice ? [`More runs are ${advice.worthwhile ? '' : 'not '}worth making.`, advice.reason] : [],
  ]);
}
