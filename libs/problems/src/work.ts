// Long work, written as a generator that asks for its heavy steps to be run. Whoever drives it decides
// where: on this thread, or on a pool of workers. The result is the same either way.

/** A pure function of plain data, but for what it writes into `shared` arrays. Its name identifies it. */
export type Routine<Input = never, Output = unknown> = (input: Input) => Output;

export interface Progress {
  readonly stage: string;
  readonly done: number;
  readonly total: number;
  /** The shots that a plan would have, were it stopped now. */
  readonly shots?: readonly number[];
}

export type WorkStep =
  | { readonly routine: Routine; readonly inputs: readonly unknown[] }
  | { readonly progress: Progress };

export type Work<Result> = Generator<WorkStep, Result, unknown[]>;

export function* inParallel<Input, Output>(
  routine: Routine<Input, Output>,
  inputs: readonly Input[],
): Work<Output[]> {
  return (yield { routine, inputs }) as Output[];
}

export function* perform<Input, Output>(
  routine: Routine<Input, Output>,
  input: Input,
): Work<Output> {
  return (yield* inParallel(routine, [input]))[0];
}

/** Work as one step of a larger whole, whose progress stands in for its own. */
export function* reportedAs<Result>(progress: Progress, work: Work<Result>): Work<Result> {
  let next = work.next();
  while (!next.done) next = work.next(yield 'routine' in next.value ? next.value : { progress });
  return next.value;
}

export function runHere<Result>(work: Work<Result>): Result {
  let next = work.next();
  while (!next.done) {
    const step = next.value;
    next = work.next(
      'routine' in step ? step.inputs.map((input) => step.routine(input as never)) : [],
    );
  }
  return next.value;
}

/** Zeros, or a copy, that routines on any thread can read and write without its being copied again. */
export function shared(from: number | Float64Array): Float64Array {
  const array = new Float64Array(
    new SharedArrayBuffer(8 * (typeof from === 'number' ? from : from.length)),
  );
  if (typeof from !== 'number') array.set(from);
  return array;
}
