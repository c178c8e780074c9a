export type Path = readonly (string | number)[];

export interface Fault {
  /** Where in the input, such as `['observations', 2, 'value']`. */
  readonly path: Path;
  readonly message: string;
}

const FAULTS_SHOWN = 5;

/** Input that cannot be used. Nothing was stored. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(readonly faults: readonly Fault[]) {
    const shown = faults
      .slice(0, FAULTS_SHOWN)
      .map(({ path, message }) => (path.length > 0 ? `${fieldName(path)}: ${message}` : message));
    if (faults.length > shown.length) shown.push(`and ${faults.length - shown.length} more`);
    super(shown.join('; '));
  }

  static at<E extends InputError>(
    this: new (faults: Fault[]) => E,
    path: Path,
    message: string,
  ): E {
    return new this([{ path, message }]);
  }
}

/** Input that is well formed, but clashes with what is stored. */
export class ConflictError extends InputError {
  override readonly name: string = 'ConflictError';
}

export class NotFoundError extends InputError {
  override readonly name: string = 'NotFoundError';
}

/** `observations[2].value` */
export function fieldName(path: Path): string {
  return path
    .map((key, i) => (typeof key === 'number' ? `[${key}]` : i > 0 ? `.${key}` : key))
    .join('');
}

export const MOST_FAULTS = 100;

/** Reads every item of a list, and reports all their faults together, each under its own index. */
export function readEach<Item, Result>(
  field: string,
  items: readonly Item[],
  read: (item: Item) => Result,
): Result[] {
  const results: Result[] = [];
  const faults: Fault[] = [];
  let onlyConflicts = true;
  for (let i = 0; i < items.length && faults.length < MOST_FAULTS; i++) {
    try {
      results.push(read(items[i]));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onlyConflicts &&= error instanceof ConflictError;
      faults.push(
        ...error.faults.map(({ path, message }) => ({ path: [field, i, ...path], message })),
      );
    }
  }
  if (faults.length > 0) throw onlyConflicts ? new ConflictError(faults) : new InputError(faults);
  return results;
}

/** A user's value as a message shows it: quoted, and cut short if long. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

export function quoteAll(values: readonly unknown[], most: number = 15): string {
  const shown = values.slice(0, most).map(quote).join(', ');
  return values.length > most ? `${shown} and ${values.length - most} more` : shown;
}
