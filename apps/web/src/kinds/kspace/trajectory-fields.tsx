// The part of the form that says what a shot is.

import type { InputOf } from '#client';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.js';
import { identityOf } from '../../api/identity.js';
import { DropZone } from '../../ui/drop-zone.js';
import { plainOptions, Select } from '../../ui/fields.js';
import { Notes, Problem } from '../../ui/notices.js';
import { complaintsOf, type Fields, NumberFields, numbersIn, type Typed } from './number-fields.js';
import {
  type Outline,
  TRAJECTORIES,
  type TrajectoryInput,
  type TrajectoryType,
} from './outline.js';
import { dimensionsOf, pairsOf } from './scan-files.js';

type Units = InputOf<'readTrajectory'>['query']['units'];

const UNITS: readonly Units[] = ['1/fov', 'cycles/pixel', 'radians/pixel', '1/m'];
const PARTIAL: Fields = { partialFourier: ['Partial Fourier', '1'] };
const FIELDS: Readonly<Record<TrajectoryType, Fields>> = {
  cartesian: PARTIAL,
  'ky-kz': PARTIAL,
  radial: { samples: ['Samples in a spoke', 'automatic'] },
  spiral: {
    fov: ['Field of view (mm)'],
    maxGradient: ['Gradient limit (mT/m)'],
    maxSlew: ['Slew limit (T/m/s)'],
    dwell: ['Dwell (µs)', '4'],
    interleaves: ['Interleaves of a full scan', '16'],
    widening: ['Widening of the turns', '1'],
  },
  supplied: {
    fov: ['Field of view (mm)', 'unknown'],
    maxGradient: ['Gradient limit (mT/m)', 'none'],
    maxSlew: ['Slew limit (T/m/s)', 'none'],
    dwell: ['Dwell (µs)', 'unknown'],
  },
};

interface Draft {
  readonly type: TrajectoryType;
  readonly typed: Typed;
  readonly units: Units | '';
  readonly files: readonly File[];
}

export interface TrajectoryChoice {
  readonly draft: Draft;
  change(this: void, changes: Partial<Draft>): void;
  /** Asks the server. It throws what is wrong with the draft. */
  check(this: void): Promise<{ trajectory: TrajectoryInput; outline: Outline }>;
  readonly outline?: Outline;
  readonly error: Error | null;
}

export function useTrajectoryChoice(shape: [number, number] | undefined): TrajectoryChoice {
  const [draft, setDraft] = useState<Draft>({ type: 'cartesian', typed: {}, units: '', files: [] });
  const { type, typed, units, files } = draft;
  const numbers = numbersIn(FIELDS[type], typed);

  async function fromFile(): Promise<TrajectoryInput> {
    const pair = pairsOf(files).at(-1);
    if (!pair || !units) throw new Error('Choose a file of shots, and its units.');
    const query = {
      units,
      matrix: shape!.join(),
      fov: numbers.fov,
      dimensions: await dimensionsOf(pair),
    };
    return api().readTrajectory({ query, body: pair.file });
  }
  async function check(): Promise<{ trajectory: TrajectoryInput; outline: Outline }> {
    const trajectory = {
      ...(type === 'supplied' ? await fromFile() : { type }),
      ...numbers,
    } as TrajectoryInput;
    return {
      trajectory,
      outline: await api().outlineTrajectory({ body: { shape: shape!, trajectory } }),
    };
  }
  const isFilledIn = Object.entries(FIELDS[type]).every(
    ([field, [, otherwise]]) => otherwise ?? numbers[field],
  );
  const { data, error } = useQuery({
    queryKey: ['trajectory', shape, type, numbers, units, files.map(identityOf)],
    queryFn: check,
    enabled:
      shape !== undefined &&
      isFilledIn &&
      (type !== 'supplied' || (units !== '' && files.length > 0)),
    staleTime: Infinity,
  });
  return {
    draft,
    change: (changes) => setDraft((old) => ({ ...old, ...changes })),
    check,
    outline: data?.outline,
    error,
  };
}

export function TrajectoryFields({ choice }: { choice: TrajectoryChoice }): ReactNode {
  const { draft, change, outline, error } = choice;
  const { type, typed, units, files } = draft;
  const types = Object.entries(TRAJECTORIES).map(
    ([each, { title }]) => [each as TrajectoryType, title] as const,
  );
  return (
    <>
      <div className="row top">
        <Select
          label="Trajectory"
          options={types}
          value={type}
          onChange={(next) => change({ type: next })}
        />
        {type === 'supplied' && (
          <Select
            label="Units of the file"
            hint="BART’s are 1/fov."
            required
            options={[['', 'Choose…'], ...(plainOptions(UNITS) as [Units, string][])]}
            value={units}
            onChange={(next) => change({ units: next })}
          />
        )}
        <NumberFields
          fields={FIELDS[type]}
          typed={typed}
          onChange={(next) => change({ typed: next })}
        />
      </div>
      {type === 'supplied' && (
        <DropZone
          label={pairsOf(files).at(-1)?.file.name ?? 'Drop a file of shots here, or choose it'}
          hint="A BART .cfl with its .hdr, or an npy of shots × samples × 2."
          multiple
          onFiles={(more) =>
            change({
              files: [
                ...files.filter(({ name }) => more.every((file) => file.name !== name)),
                ...more,
              ],
            })
          }
        />
      )}
      <Notes notes={outline?.warnings ?? []} tone="warning" />
      <Problem error={error}>{complaintsOf(error, FIELDS[type])}</Problem>
    </>
  );
}
