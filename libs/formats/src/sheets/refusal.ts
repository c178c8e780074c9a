// Refusing a table in its own terms: rows and columns.

import { type Definition, type Fault, InputError, type Path, problemOf } from '#problems';
import { FormatError } from '../errors.js';
import { CellError, type Place, placeName } from '../tables/table.js';

export interface TableFault extends Fault {
  readonly place?: Place;
}

export class TableError extends InputError {
  override readonly name: string = 'TableError';

  /** The notices say how the table had been read so far, which is often the cause. */
  constructor(
    override readonly faults: readonly TableFault[],
    readonly notices: readonly string[] = [],
  ) {
    super(faults);
  }

  static atPlace(place: Place, message: string, notices?: readonly string[]): TableError {
    return new TableError([faultAt(place, message)], notices);
  }
}

const faultAt = (place: Place, message: string): TableFault => ({
  path: [placeName(place)],
  message,
  place,
});

/** Any refusal as a TableError. Other errors stay as they are. */
export function asTableError(error: unknown, notices: readonly string[]): unknown {
  if (error instanceof TableError && notices.length === 0) return error;
  if (error instanceof CellError) return TableError.atPlace(error.place, error.reason, notices);
  if (error instanceof FormatError)
    return new TableError([{ path: [], message: error.message }], notices);
  return error instanceof InputError ? new TableError(error.faults, notices) : error;
}

/** Runs work on a sheet's observations. If it refuses some, the error names their rows and columns. */
export function locate<Result>(
  definition: Definition,
  { rows, notices }: { readonly rows: readonly number[]; readonly notices: readonly string[] },
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { columns, responses } = problemOf(definition).layout;
    const columnOf = ([field, key]: Path): string | undefined => {
      if (key !== undefined) return typeof key === 'number' ? columns[key].name : key;
      if (['trial', 'item', 'perturbation'].includes(field as string)) return field as string;
      return ['value', 'sd', 'censored'].includes(field as string) ? responses[0].name : undefined;
    };
    const faults = error.faults.map((fault) => {
      const [list, index, ...rest] = fault.path;
      if (list !== 'observations' || typeof index !== 'number') return fault;
      return faultAt({ row: rows[index], column: columnOf(rest) }, fault.message);
    });
    throw new TableError(faults, notices);
  }
}
