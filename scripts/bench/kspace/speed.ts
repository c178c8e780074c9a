import { Study } from '#loop';
import { median, withWorkspace } from '#numerics';
import { fourier } from '#operators';
import { kspace } from '#problems';
import { bestSeconds } from '../measuring.js';
import { figure } from '../support.js';
import { yardstick } from './bart.js';
import { DEFAULTS, measuredLines } from './protocol.js';

/** One thread. */
export function kspaceSpeed(): void {
  const { view, lines, bart } = yardstick();
  const acquisition = kspace.acquire(view, lines, DEFAULTS);
  const errorAfter = (steps: number): number =>
    kspace.relativeError(
      kspace.magnitudeOf(kspace.reconstructImage({ acquisition, steps })),
      view.magnitude,
    );
  const enough = [4, 6, 8, 10, 15, 20, 30, 50, 100].find(
    (steps) => errorAfter(steps) <= (bart?.error ?? 0),
  );
  const rowOf = (what: string, seconds: number, error?: number): object => ({
    what,
    seconds: figure(seconds),
    NRMSE: figure(error),
    'time ÷ bart': figure(bart && seconds / bart.seconds),
  });
  const timed = (steps: number): number =>
    bestSeconds(() => kspace.reconstructImage({ acquisition, steps }), 3);
  console.table([
    ...(bart ? [rowOf(`bart pics, ${bart.iterations} iterations`, bart.seconds, bart.error)] : []),
    ...(enough
      ? [rowOf(`reaching that error, ${enough} steps`, timed(enough), errorAfter(enough))]
      : []),
    rowOf('default reconstruction, 50 steps', timed(50), errorAfter(50)),
    rowOf('one adaptive step', adaptiveStepSeconds(view, lines)),
  ]);
  console.table([256, 512].map((side) => scaling(side)));
}

/** Reporting one line and getting the next. */
function adaptiveStepSeconds(view: kspace.Simulation, start: readonly number[]): number {
  const { rows, columns } = view;
  const study = new Study({ name: 'speed', kind: 'kspace', shape: [rows, columns] });
  let due = start;
  const times = Array.from({ length: 9 }, () =>
    bestSeconds(() => {
      study.observe(measuredLines(view, due));
      due = study.suggest().trials.map(({ line }) => line!);
    }, 1),
  );
  return median(times);
}

function scaling(side: number): object {
  const shape = { rows: side, columns: side };
  const samples = new Float64Array(2 * side * side).map((_, i) => Math.sin(i));
  const lines = kspace.lowPass(side, side / 4);
  const fft = withWorkspace((space) => {
    const [transform, input, output] = [
      fourier(space, shape),
      space.vector(samples),
      space.vector(samples.length),
    ];
    return bestSeconds(() => transform.apply(input, output), 30);
  });
  const acquisition = kspace.acquire({ ...shape, kspace: samples }, lines, DEFAULTS);
  const reconstruction = bestSeconds(() => kspace.reconstructImage({ acquisition }), 3);
  const step = adaptiveStepSeconds({ ...shape, kspace: samples, magnitude: samples }, lines);
  return {
    side,
    'FFT ms': figure(1000 * fft),
    'reconstruction ÷ FFT': figure(reconstruction / fft),
    'adaptive step ÷ FFT': figure(step / fft),
  };
}
