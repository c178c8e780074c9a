// Related tasks: each has its own rows and coefficients, under one model.

import { addScaled, mean, sum } from '#numerics';
import type { Engine, FitState } from './engine.js';
import type { Data } from './model.js';

/** The data of each task, and last that of a new one, which has none. Without tasks there is just the data. */
export function splitByTask(data: Data): Data[] {
  const { rows, values, tasks } = data;
  if (!tasks) return [data];
  const members = [...tasks.names, undefined].map((): number[] => []);
  tasks.ofRows.forEach((task, i) => members[task].push(i));
  return members.map((own) => ({
    rows: rows.rowsAt(own),
    values: Float64Array.from(own, (i) => values[i]),
  }));
}

/** Gives the value for a task's place in `splitByTask`, and works each out only once. */
export function byTask<Value>(
  { tasks }: Data,
  valueAt: (place: number) => Value,
): (task?: string) => Value {
  const places = new Map(tasks?.names.map((name, place) => [name, place]));
  const values: Value[] = [];
  return (task = '') => {
    const place = places.get(task) ?? places.size;
    return (values[place] ??= valueAt(place));
  };
}

/** The mean of some vectors, entry by entry. */
export function averageOf(vectors: readonly Float64Array[]): Float64Array {
  const total = new Float64Array(vectors[0].length);
  for (const vector of vectors) addScaled(total, 1 / vectors.length, vector);
  return total;
}

/** The engine, made to take tasks if it does not. It then fits each alone. */
export function takingTasks(engine: Engine): Engine {
  if (engine.sharesTasks) return engine;
  return {
    ...engine,
    fit(model, data, options) {
      if (!data.tasks) return engine.fit(model, data, options);
      const tasks = splitByTask(data);
      const parts = tasks.map((task) =>
        engine.fit(model, task, { ...options, warmStart: undefined }),
      );
      const measured = parts.filter((_, t) => tasks[t].rows.rows > 0);
      return together(parts, measured.length > 0 ? measured : parts);
    },
    findings(model, data, state) {
      if (!data.tasks) return engine.findings(model, data, state);
      const tasks = splitByTask(data);
      return byTask(data, (t) => engine.findings(model, tasks[t], state.parts![t])());
    },
  };
}

function together(parts: readonly FitState[], measured: readonly FitState[]): FitState {
  const reports = measured.map(({ diagnostics }) => diagnostics);
  return {
    scales: parts[0].scales.map((_, k) => mean(measured.map(({ scales }) => scales[k]))),
    logEvidence:
      parts[0].logEvidence === null ? null : sum(measured.map(({ logEvidence }) => logEvidence!)),
    determined: sum(measured.map(({ determined = 0 }) => determined)),
    diagnostics: {
      converged: reports.every(({ converged }) => converged),
      iterations: Math.max(...reports.map(({ iterations }) => iterations)),
      warnings: [...new Set(reports.flatMap(({ warnings }) => warnings))],
      details: { sharing: 'none' },
    },
    parameters: {},
    parts,
  };
}
