import type { PosteriorReport } from '#loop';
import type { Candidate } from '#problems';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services.js';
import { columns, counted, intervalText, notify, print, rounded } from '../terminal.js';

/** An effect this many standard deviations from zero has its sign with a probability of 97.7%. */
const CLEAR = 2;

export async function run(name: string, options: StudyOptions & { top: number }): Promise<void> {
  const report = await withStoredStudies(options, ({ studies }) => studies.posterior(name));
  print(options, report, () => reportLines(name, report, options.top));
  notify(report.warnings);
}

function reportLines(name: string, report: PosteriorReport, top: number): string[] {
  if (report.lines) {
    const lines = report.lines.toSorted((a, b) => a - b).join(' ');
    return [
      `${name}: ${counted(report.lines.length, 'line')} measured`,
      lines,
      `For the image: sonde kspace image ${name} --out image.png`,
    ];
  }
  const strength = ({ mean, sd }: { mean: number; sd: number }): number => Math.abs(mean) / sd;
  const effects = report.coefficients
    .filter(({ mirrorOf }) => !mirrorOf)
    .toSorted((a, b) => strength(b) - strength(a));
  const rows = effects
    .slice(0, top)
    .map((effect) => [
      effect.name,
      rounded(effect.mean, effect.sd),
      rounded(effect.sd, effect.sd),
      strength(effect) >= CLEAR ? 'clear' : '',
    ]);
  const noise = rounded(report.noise, report.noise);
  return [
    `${name}: ${counted(report.observationCount, 'observation')}, noise sd ${noise}${report.converged ? '' : ', NOT CONVERGED'}`,
    '',
    ...bestLines(report),
    ...columns(['effect', 'mean', 'sd', ''], rows),
    '',
    `The ${rows.length} best determined of ${counted(effects.length, 'effect')}. "clear" is at least ${CLEAR} sd from zero.`,
  ];
}

function bestLines({ best }: PosteriorReport): string[] {
  if (!best) return [];
  const { observed, predicted } = best;
  const where = ({ settings = {} }: Candidate): string =>
    Object.entries(settings)
      .map(([name, level]) => `${name}=${level}`)
      .join(', ');
  return [
    `Best seen: ${observed?.value as number}, at ${where(observed!)}`,
    `Best predicted: ${rounded(predicted.mean, predicted.sd)} (90%: ${intervalText(predicted.interval)}), at ${where(predicted)}`,
    '',
  ];
}
