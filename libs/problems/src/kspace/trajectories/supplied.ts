// Any set of shots that the user supplies.

import { type ImageShape, upTo } from '#numerics';
import { InputError } from '../../errors.js';
import { decodeFloats } from '../../float32.js';
import {
  type Hardware,
  MOST_SUPPLIED_SAMPLES,
  MOST_SUPPLIED_SHOTS,
  type TrajectoryOf,
} from './definition.js';
import { stepLimits } from './limits.js';
import { equispaced, weightedDraw } from './masks.js';
import { allNear, drawn, type Scheme, without } from './scheme.js';

/** Single precision, and a designer's rounding, may overstep a limit by this factor. */
const SLACK = 1.002;
/** Two shots are compared at this many of their samples. */
const PROBES = 8;
const MOST_REPORTED = 5;

const refuse = (field: string, message: string): InputError =>
  InputError.at(['trajectory', field], message);

export function suppliedScheme(shape: ImageShape, supplied: TrajectoryOf<'supplied'>): Scheme {
  const { samples } = supplied;
  const k = positionsOf(shape, supplied);
  const count = k.length / (2 * samples);
  const pathOf = (shot: number): Float64Array =>
    k.subarray(2 * shot * samples, 2 * (shot + 1) * samples);
  const hardware = hardwareOf(supplied);
  const breaches = upTo(count).map((shot) => hardware && breachOf(pathOf(shot), shape, hardware));
  const allowed = upTo(count).filter((shot) => !breaches[shot]);
  const barred = without(upTo(count), allowed);
  const report =
    barred
      .slice(0, MOST_REPORTED)
      .map((shot) => `shot ${shot} ${breaches[shot]}`)
      .join('; ') + (barred.length > MOST_REPORTED ? '; and others' : '');
  if (allowed.length === 0) throw refuse('k', `every shot breaks the limits: ${report}`);

  const probes = upTo(PROBES).map((i) => 2 * Math.floor(((i + 0.5) * samples) / PROBES));
  function distance(a: number, b: number): number {
    let total = 0;
    for (const at of probes) {
      const [i, j] = [2 * a * samples + at, 2 * b * samples + at];
      total += Math.sqrt((k[i] - k[j]) ** 2 + (k[i + 1] - k[j + 1]) ** 2);
    }
    return total / PROBES;
  }
  const standards: Scheme['standards'] = ({ count: wanted, fixed }, random) => [
    { name: 'the first', masks: [[...fixed, ...without(allowed, fixed)].slice(0, wanted)] },
    { name: 'equispaced', masks: [equispaced(allowed, fixed, wanted)] },
    { name: 'random', masks: drawn(() => weightedDraw(allowed, fixed, wanted, random)) },
  ];

  return {
    noun: 'shot',
    count,
    samples,
    full: count,
    allowed,
    warnings:
      barred.length > 0
        ? [
            `${barred.length} of the ${count} shots break the limits, and are never chosen: ${report}.`,
          ]
        : [],
    pathOf,
    describe: () => ({}),
    central: () => [],
    near: (shot) => allNear(count, shot, (other) => distance(shot, other)),
    reach: Math.max(shape.rows, shape.columns),
    standards,
    starts(budget, random) {
      // Shots that miss the centre, as lines do, are also drawn with a leaning towards it.
      const nearest = upTo(count).map((shot) => leastRadius(pathOf(shot)));
      const leaning = [1, 2, 3].map((power) =>
        weightedDraw(
          allowed,
          budget.fixed,
          budget.count,
          random,
          (shot) => (1 + nearest[shot]) ** -power,
        ),
      );
      return [...standards(budget, random).map(({ masks }) => [...masks[0]]), ...leaning];
    },
    takesExchanges: true,
  };
}

function positionsOf(
  { rows, columns }: ImageShape,
  { samples, k: text }: TrajectoryOf<'supplied'>,
): Float64Array {
  const k = decodeFloats(text);
  const count = k.length / (2 * samples);
  if (!Number.isInteger(count) || count === 0)
    throw refuse('k', `has ${k.length} numbers, but each shot takes ${2 * samples}`);
  if (count > MOST_SUPPLIED_SHOTS || k.length > 2 * MOST_SUPPLIED_SAMPLES)
    throw refuse(
      'k',
      `has ${count} shots of ${samples} samples, and the most is ${MOST_SUPPLIED_SHOTS} shots and ${MOST_SUPPLIED_SAMPLES} samples in all`,
    );
  const edges = [rows / 2, columns / 2];
  const stray = k.findIndex((position, i) => !(Math.abs(position) <= SLACK * edges[i & 1]));
  if (stray >= 0) {
    const [shot, sample] = [Math.floor(stray / (2 * samples)), (stray >> 1) % samples];
    throw refuse(
      'k',
      `sample ${sample} of shot ${shot} lies at ${Number(k[stray].toPrecision(4))}/FOV, but a matrix of ${rows} × ${columns} ends at ±${edges[stray & 1]}; check the units and the matrix`,
    );
  }
  return k;
}

function hardwareOf({
  fov,
  maxGradient,
  maxSlew,
  dwell,
}: TrajectoryOf<'supplied'>): Hardware | undefined {
  if (maxGradient === undefined && maxSlew === undefined) return undefined;
  if (fov === undefined || dwell === undefined)
    throw refuse(
      fov === undefined ? 'fov' : 'dwell',
      'must be given, to check the shots against the limits',
    );
  return {
    fov,
    dwell,
    maxGradient: maxGradient ?? Number.MAX_SAFE_INTEGER,
    maxSlew: maxSlew ?? Number.MAX_SAFE_INTEGER,
  };
}

/** On either axis, between its own samples. */
function breachOf(
  path: Float64Array,
  { rows, columns }: ImageShape,
  hardware: Hardware,
): string | undefined {
  const limits = stepLimits(hardware, columns);
  let [gradient, slew] = [0, 0];
  for (let i = 2; i < path.length; i++) {
    const size = i & 1 ? columns : rows;
    gradient = Math.max(gradient, Math.abs(path[i] - path[i - 2]) / (size * limits.speed));
    if (i >= 4)
      slew = Math.max(
        slew,
        Math.abs(path[i] - 2 * path[i - 2] + path[i - 4]) / (size * limits.acceleration),
      );
  }
  const needs = [
    ...(gradient > SLACK
      ? [`${Number((gradient * hardware.maxGradient).toPrecision(3))} mT/m`]
      : []),
    ...(slew > SLACK ? [`${Number((slew * hardware.maxSlew).toPrecision(3))} T/m/s`] : []),
  ];
  return needs.length > 0 ? `needs ${needs.join(' and ')}` : undefined;
}

function leastRadius(path: Float64Array): number {
  let least = Infinity;
  for (let i = 0; i < path.length; i += 2) least = Math.min(least, path[i] ** 2 + path[i + 1] ** 2);
  return Math.sqrt(least);
}
