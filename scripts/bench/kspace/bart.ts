import { planesOf } from '#formats';
import { Random } from '#numerics';
import { kspace } from '#problems';
import { hasBart, magnitudeIn, withBart } from './bart-folder.js';
import { CENTER, JUDGING_SLICES, MODEL, simulated, sliceScan } from './protocol.js';

const ITERATIONS = [25, 50, 75, 100, 125, 150, 200, 300, 600];
/** The fastest of the ADMM settings that were tried. With its defaults, BART is far from converged after 1,000 iterations. */
const TUNING = '-u 0.015 -C 3';
/** Converged is within this fraction of the error after the most iterations. */
const CONVERGED = 1.005;

export interface Yardstick {
  readonly view: kspace.Simulation;
  readonly lines: readonly number[];
  /** Absent where BART is missing. */
  readonly bart?: { readonly iterations: number; readonly seconds: number; readonly error: number };
}

let measured: Yardstick | undefined;

/** `bart pics` with total variation of our own weight, on one thread, on 64 lines of one slice. */
export function yardstick(): Yardstick {
  if (measured) return measured;
  const [view] = simulated([sliceScan(JUDGING_SLICES[0])]);
  const lines = kspace.variableDensity(
    view.rows,
    kspace.lowPass(view.rows, CENTER),
    64,
    4,
    new Random(1),
  );
  const missing = !hasBart();
  if (missing) console.log('The peer "bart" is missing. On Debian, install bart.');
  measured = { view, lines, bart: missing ? undefined : timeBart(view, lines) };
  return measured;
}

function timeBart(
  { rows, columns, kspace: full, magnitude }: kspace.Simulation,
  lines: readonly number[],
): Yardstick['bart'] {
  const sampled = full.map((value, i) =>
    lines.includes(Math.floor(i / columns) % rows) ? value : 0,
  );
  const runs = withBart(({ write, read, run }) => {
    write('sampled', { shape: [rows, columns], ...planesOf(sampled) });
    write('coil', { shape: [rows, columns], real: magnitude.map(() => 1) });
    return ITERATIONS.map((iterations) => ({
      iterations,
      seconds: run(
        `pics -w 1 ${TUNING} -i ${iterations} -R T:3:0:${MODEL.rate * MODEL.noise ** 2} sampled coil image`,
      ),
      error: kspace.relativeError(magnitudeIn(read('image')), magnitude),
    }));
  });
  return runs.find(({ error }) => error <= CONVERGED * runs.at(-1)!.error);
}
