// Effects as the user reads them: of the whole study, and of each task.

import { reachOf } from '#numerics';
import { type Estimate, taskOf } from '#problems';
import type { Fit, ResponseFit } from '../fit.js';
import type { ResponseReport } from '../results.js';
import { knownTasks } from '../tasks.js';

const MOST_RIVALS = 10;
/** Over all the tasks. */
const MOST_LISTED = 100_000;

type Reported = ResponseReport['coefficients'][number];

export function inUserUnits(
  fitted: ResponseFit,
  { name, mirrorOf, inclusion, isNonNegative, ...estimate }: Estimate,
  offset: number = 0,
): Reported {
  const { unit } = fitted.link;
  const [mean, sd] = [offset + unit * estimate.mean, unit * estimate.sd];
  const margin = reachFor(fitted) * sd;
  return {
    name,
    mean,
    sd,
    interval: [Math.max(mean - margin, isNonNegative ? 0 : -Infinity), mean + margin],
    ...(inclusion !== undefined && { inclusion }),
    ...(mirrorOf && { mirrorOf }),
  };
}

const reaches = new WeakMap<ResponseFit, number>();
const reachFor = (fitted: ResponseFit): number =>
  reaches.get(fitted) ?? reaches.set(fitted, reachOf(fitted.freedom(0))).get(fitted)!;

export const effectsInUserUnits = (
  fitted: ResponseFit,
  estimates: readonly Estimate[],
): Reported[] =>
  estimates.map((estimate, i) => inUserUnits(fitted, estimate, i === 0 ? fitted.link.offset : 0));

export function rivalsIn(
  { findings, nameOf }: ResponseFit,
  task: string,
): Pick<ResponseReport, 'rivals'> {
  const rivals = findings?.(task).rivals?.slice(0, MOST_RIVALS);
  return rivals
    ? {
        rivals: rivals.map(({ support, probability }) => ({
          effects: support.map(nameOf!),
          probability,
        })),
      }
    : {};
}

export function taskReports(
  { problem, snapshot, tasks: open }: Fit,
  fitted: ResponseFit,
): ResponseReport['tasks'] {
  const tasks = [...new Set([...knownTasks(problem, snapshot), ...open])];
  const counts = new Map<string, number>();
  for (const run of fitted.runs) counts.set(taskOf(run), (counts.get(taskOf(run)) ?? 0) + 1);
  const room = Math.floor(MOST_LISTED / tasks.length);
  return tasks.map((task) => {
    const all = effectsInUserUnits(fitted, fitted.effects([task], 1 / tasks.length).estimates);
    const cluster = fitted.findings?.(task).cluster;
    return {
      ...(task && { name: task }),
      observationCount: counts.get(task) ?? 0,
      isOpen: open.includes(task),
      ...(cluster && { cluster: cluster.index + 1, clusterProbability: cluster.probability }),
      coefficients:
        all.length > room
          ? all.toSorted((a, b) => Math.abs(b.mean) - Math.abs(a.mean)).slice(0, room)
          : all,
      ...rivalsIn(fitted, task),
    };
  });
}
