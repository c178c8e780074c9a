// ISMRMRD's acquisitions: a header and the samples of one readout, for each coil in turn.

import type { CompoundMember } from 'h5wasm';
import { FormatError } from '../errors.js';
import type { Dataset, Hdf5 } from './hdf5.js';

const AT_ONCE = 512;
const MOST_RECORDS = 1_000_000;

export interface AcquisitionRecord {
  /** A field of its header or of the counters in it, by the standard's name. */
  field(this: void, name: string): number;
  /** Flags are numbered from 1. */
  hasFlag(this: void, flag: number): boolean;
  /** Real and imaginary parts in turn. */
  readonly data: Float32Array;
}

export function recordsOf(file: Hdf5, dataset: Dataset): AcquisitionRecord[] {
  const members = dataset.metadata.compound_type?.members ?? [];
  const places = new Map(placesOf(members));
  const count = dataset.shape?.length === 1 ? dataset.shape[0] : 0;
  if (count > MOST_RECORDS) throw new FormatError(`it has more than ${MOST_RECORDS} acquisitions`);
  function valueOf(row: unknown, name: string): unknown {
    const place = places.get(name);
    if (!place) throw new FormatError(`its acquisitions have no "${name}"`);
    return place.reduce((part, index) => (part as unknown[])[index], row);
  }

  const records: AcquisitionRecord[] = [];
  for (let first = 0; first < count; first += AT_ONCE) {
    for (const row of file.rows(dataset, first, Math.min(first + AT_ONCE, count))) {
      const data = valueOf(row, 'data');
      const field = (name: string): number => Number(valueOf(row, name));
      const flags = BigInt(valueOf(row, 'flags') as bigint | number);
      if (
        !(data instanceof Float32Array) ||
        data.length === 0 ||
        data.length !== 2 * field('number_of_samples') * field('active_channels')
      )
        throw new FormatError(
          `its acquisition ${records.length} does not have the samples that its header promises`,
        );
      records.push({ field, hasFlag: (flag) => (flags >> BigInt(flag - 1)) % 2n === 1n, data });
    }
  }
  return records;
}

/** Each name, with the indices that lead to it. */
function placesOf(
  members: readonly CompoundMember[],
  above: readonly number[] = [],
): [string, number[]][] {
  return members.flatMap(({ name, compound_type: compound }, i): [string, number[]][] =>
    compound ? placesOf(compound.members, [...above, i]) : [[name, [...above, i]]],
  );
}
