import { FormatError } from '#formats';
import { kspace } from '#problems';

/** Lines of a zero-filled k-space: the listed ones, or else all that hold anything. */
export function measuredLines(
  scan: kspace.Scan,
  listed?: readonly number[],
): kspace.MeasuredLine[] {
  const filled = kspace.filledLines(scan);
  if (filled.length === 0) throw new FormatError('the slice holds only zeros');
  kspace.checkPhaseAxis(scan);
  const empty = listed?.find((line) => !filled.includes(line));
  if (empty !== undefined)
    throw new FormatError(`the plan lists line ${empty}, but that line is empty`);
  const samplesOf = (plane: Float64Array, line: number): Float64Array =>
    plane.slice(line * scan.columns, (line + 1) * scan.columns);
  return (listed ?? filled).map((line) => ({
    line,
    real: samplesOf(scan.real, line),
    imaginary: samplesOf(scan.imaginary!, line),
  }));
}
