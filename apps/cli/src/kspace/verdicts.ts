import type { kspace } from '#problems';
import { columns } from '../terminal.js';

type Judged = Omit<kspace.Verdict, 'byScan'>;

/** The plan is the first. */
export function verdictLines(verdicts: readonly Judged[]): string[] {
  return [
    ...columns(
      ['mask', 'NRMSE', 'PSNR (dB)', 'SSIM', "plan's error ÷ this"],
      verdicts.map((verdict) => [
        titleOf(verdict),
        verdict.nrmse.toFixed(4),
        verdict.psnr.toFixed(1),
        verdict.ssim.toFixed(3),
        (verdicts[0].nrmse / verdict.nrmse).toFixed(2),
      ]),
    ),
    '',
    'Variable density is the exponent that does best on these scans, as the mean of five draws.',
  ];
}

export function titleOf({ name, exponent }: Judged): string {
  return exponent === undefined ? name : `${name}, p=${exponent}`;
}
