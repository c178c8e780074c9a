import type { kspace } from '#problems';
import { columns } from '../terminal.js';

type Judged = Omit<kspace.Verdict, 'byScan'>;

/** The plan is the first. */
export function verdictLines(verdicts: readonly Judged[], conclusion: string): string[] {
  return [
    ...columns(
      ['design', 'NRMSE', 'PSNR (dB)', 'SSIM', "plan's error ÷ this"],
      verdicts.map((verdict) => [
        titleOf(verdict),
        verdict.nrmse.toFixed(4),
        verdict.psnr.toFixed(1),
        verdict.ssim.toFixed(3),
        (verdicts[0].nrmse / verdict.nrmse).toFixed(2),
      ]),
    ),
    '',
    conclusion,
    'Each standard has the setting that does best on these scans. A random one is the mean of five draws.',
  ];
}

function titleOf({ name, setting }: Judged): string {
  return setting === undefined ? name : `${name}, ${setting}`;
}
