// Related experiments in one study. A candidate that names no task belongs to the unnamed one, which is '' here.

import type { Tasks } from '#inference';
import { inTask, TASK_MARK } from './candidates.js';
import { InputError } from './errors.js';
import { type Candidate, MOST_TASKS } from './fields.js';
import type { Search, SearchRequest } from './problem.js';

export const UNNAMED = '';

export const taskOf = ({ task = UNNAMED }: Candidate): string => task;

/** In the order in which they first appear. */
export function tasksIn(candidates: Iterable<Candidate>): string[] {
  const names = new Set<string>();
  for (const candidate of candidates) names.add(taskOf(candidate));
  return [...names];
}

export const areNamed = (tasks: readonly string[]): boolean =>
  tasks.some((task) => task !== UNNAMED);

export function checkTaskCount({ length }: readonly string[]): void {
  if (length > MOST_TASKS)
    throw InputError.at(
      ['task'],
      `a study can have at most ${MOST_TASKS} tasks, and these would make ${length}`,
    );
}

/** Numbers that stand for tasks in a matrix of rows. They are given out as names are met, and mean nothing else. */
export class TaskCodes {
  readonly names: string[] = [];
  private readonly codes = new Map<string, number>();

  of(task: string): number {
    if (!this.codes.has(task)) this.codes.set(task, this.names.push(task) - 1);
    return this.codes.get(task)!;
  }
}

const NATURAL = new Intl.Collator('en', { numeric: true });

/** Those that the definition does not list come first, by name, with 2 before 10. */
export function inOrder(names: readonly string[], declared: readonly string[] = []): string[] {
  const listed = new Set(declared);
  const isNumbered = names.every((name) => Number.isFinite(Number(name)));
  const others = names
    .filter((name) => !listed.has(name))
    .toSorted(
      (a, b) =>
        (isNumbered ? Number(a) - Number(b) : 0) || NATURAL.compare(a, b) || Number(a > b) - 0.5,
    );
  return [...others, ...declared];
}

export function tasksOfRuns(runs: readonly Candidate[], declared?: readonly string[]): Tasks {
  const names = inOrder(tasksIn(runs), declared);
  const places = new Map(names.map((name, place) => [name, place]));
  return { names, ofRows: runs.map((run) => places.get(taskOf(run))!) };
}

/** A search that knows nothing of tasks, run for each of the request's. They divide the room between them. */
export function acrossTasks(
  request: SearchRequest,
  searchIn: (request: SearchRequest, task: string) => Search,
): Search {
  const { tasks = [UNNAMED], closed, near = [], room } = request;
  if (!areNamed(tasks)) return searchIn(request, UNNAMED);
  const closedByTask = new Map(tasks.map((task) => [task, new Set<string>()]));
  for (const key of closed) {
    const at = key.includes(TASK_MARK) ? key.indexOf(TASK_MARK) : key.length;
    closedByTask.get(key.slice(at + 1))?.add(key.slice(0, at));
  }
  const searches = new Map(
    tasks.map((task) => {
      const own = {
        closed: closedByTask.get(task)!,
        near: near.filter((each) => taskOf(each) === task),
        room: Math.ceil(room / tasks.length),
      };
      return [task, searchIn({ ...request, ...own }, task)];
    }),
  );
  const within = (
    from: Candidate,
    found: (moves: NonNullable<Search['moves']>) => Candidate[],
  ): Candidate[] => {
    const { moves } = searches.get(taskOf(from))!;
    return moves ? found(moves).map((each) => inTask(each, from.task)) : [];
  };
  return {
    shortlist: [...searches].flatMap(([task, { shortlist }]) =>
      shortlist.map((each) => inTask(each, task)),
    ),
    ...([...searches.values()].some(({ moves }) => moves) && {
      moves: {
        neighbours: (from) => within(from, (moves) => moves.neighbours(from)),
        combined: (from, changed) => within(from, (moves) => moves.combined(from, changed)),
      },
    }),
  };
}

/** A listed candidate, without its task, if it may be measured in this one. One that names none may be in any. */
export function offeredIn(
  task: string,
  { task: own, ...candidate }: Candidate,
): Candidate | undefined {
  return own === undefined || own === task ? candidate : undefined;
}

/** Those that a definition names. */
export function declaredTasks({
  tasks,
  candidates = [],
}: {
  tasks?: string[];
  candidates?: readonly Candidate[];
}): string[] {
  return tasks ?? tasksIn(candidates).filter((task) => task !== UNNAMED);
}

/** The plain word, unless the study has a column of its own by that name. */
export function taskHeading(
  { taskColumn, responses }: { taskColumn?: string; responses: readonly { name: string }[] },
  columns: readonly string[],
): string {
  const taken = [...columns, ...responses.map(({ name }) => name)];
  return (
    taskColumn ?? (taken.some((name) => name.toLowerCase() === 'task') ? 'sonde task' : 'task')
  );
}
