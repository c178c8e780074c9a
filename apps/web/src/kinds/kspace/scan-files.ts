// The scans that a user has chosen, and how each would be read.

import type { AnswerOf, InputOf } from '#client';
import { useQueries } from '@tanstack/react-query';
import { useState } from 'react';
import { api } from '../../api/client.js';
import { keyFor } from '../../api/idempotency.js';
import { identityOf } from '../../api/identity.js';

export const MOST_SCANS = 16;

type Query = NonNullable<InputOf<'previewScan'>['query']>;

export interface ScanOptions extends Query {
  /** How many slices to take, from `slice` on. */
  readonly sliceCount?: number;
}

export type Role = 'plan' | 'judge' | 'sensitivities';

interface Pair {
  readonly file: File;
  /** The .hdr of a BART .cfl. */
  readonly header?: File;
}

export interface ChosenScan extends Pair {
  readonly role: Role;
  readonly preview?: AnswerOf<'previewScan'>;
  readonly error: Error | null;
}

export interface ScanChoice {
  readonly scans: readonly ChosenScan[];
  readonly options: ScanOptions;
  add(this: void, files: File[]): void;
  remove(this: void, file: File): void;
  setRole(this: void, file: File, role: Role): void;
  setOptions(this: void, options: ScanOptions): void;
}

export function pairsOf(files: readonly File[]): Pair[] {
  const headerOf = (file: File): File | undefined =>
    files.find((other) => other !== file && other.name === file.name.replace(/\.cfl$/i, '.hdr'));
  return files
    .filter((file) => !files.some((other) => headerOf(other) === file))
    .map((file) => ({ file, header: headerOf(file) }));
}

export async function dimensionsOf({ file, header }: Pair): Promise<string | undefined> {
  if (/\.hdr$/i.test(file.name)) throw new Error('Add the .cfl file that goes with it.');
  if (!/\.cfl$/i.test(file.name)) return undefined;
  if (!header) throw new Error('Add the .hdr file that goes with it.');
  const sizes = /^# Dimensions\s+([\d \t]+)/m.exec(await header.text())?.[1];
  if (!sizes) throw new Error(`${header.name} gives no dimensions.`);
  return sizes.trim().split(/\s+/).join();
}

/** One for each slice. Sensitivities are taken whole, as they are. */
function queriesOf(role: Role, { sliceCount = 1, ...query }: ScanOptions): Query[] {
  if (role === 'sensitivities') return [{ asSensitivities: 'true', coilAxis: query.coilAxis }];
  const { slice } = query;
  if (slice === undefined) return [query];
  return Array.from({ length: Math.min(Math.max(sliceCount, 1), MOST_SCANS + 1) }, (_, i) => ({
    ...query,
    slice: slice + i,
  }));
}

/** Another try, after a failure or a lost answer, stores only the slices that are missing. */
export async function upload(name: string, scan: ChosenScan, options: ScanOptions): Promise<void> {
  const facts = { dimensions: await dimensionsOf(scan), heldOut: String(scan.role === 'judge') };
  for (const slice of queriesOf(scan.role, options)) {
    const request = { path: { name }, query: { ...slice, ...facts } };
    await api().addScan(
      { ...request, body: scan.file },
      { idempotencyKey: keyFor(scan.file, request) },
    );
  }
}

/** With a study's name, the files are read as that study will read them. */
export function useScanChoice(firstRole: Role, name?: string): ScanChoice {
  const [files, setFiles] = useState<readonly File[]>([]);
  const [options, setOptions] = useState<ScanOptions>({});
  const [roles, setRoles] = useState<ReadonlyMap<File, Role>>(new Map());
  const chosen = pairsOf(files).map((pair) => ({
    ...pair,
    role: roles.get(pair.file) ?? firstRole,
  }));
  const previews = useQueries({
    queries: chosen.map(({ role, ...pair }) => {
      // The last slice, so that a range that runs past the end shows before anything is stored.
      const last = queriesOf(role, options).at(-1);
      return {
        queryKey: [
          'scan',
          identityOf(pair.file),
          pair.header && identityOf(pair.header),
          last,
          name,
        ],
        async queryFn() {
          const input = {
            query: { ...last, dimensions: await dimensionsOf(pair) },
            body: pair.file,
          };
          return name === undefined
            ? api().previewScan(input)
            : api().previewStudyScan({ ...input, path: { name } });
        },
        staleTime: Infinity,
      };
    }),
  });
  return {
    scans: chosen.map((scan, i) => ({
      ...scan,
      preview: previews[i].data,
      error: previews[i].error,
    })),
    options,
    setOptions,
    add: (more) => setFiles((old) => [...old, ...more]),
    remove: (file) =>
      setFiles((old) =>
        old.filter(
          (other) =>
            other !== file && other !== pairsOf(old).find((pair) => pair.file === file)?.header,
        ),
      ),
    setRole: (file, role) => setRoles(new Map(roles).set(file, role)),
  };
}

/** Why these cannot be stored yet, if so. */
export function objectionTo(
  { scans, options }: ScanChoice,
  room: number,
  study: { shape?: readonly number[]; coils: number },
): string | undefined {
  if (scans.flatMap(({ role }) => queriesOf(role, options)).length > room)
    return `There is room for only ${room} scans.`;
  const unread = scans.find(({ preview }) => !preview);
  if (unread)
    return unread.error
      ? `${unread.file.name} cannot be read. Remove it, or change how it is read.`
      : 'The scans are still being read.';
  const wanted = study.shape?.join(' × ');
  for (const { file, role, preview } of scans) {
    const { shape, coils } = preview!;
    const ways = role === 'sensitivities' ? [shape, shape.toReversed()] : [shape];
    if (!ways.some((way) => way.join(' × ') === wanted))
      return `${file.name} is ${shape.join(' × ')}, but all the scans of this study must be ${wanted}.`;
    if (coils !== study.coils && (coils > 1 || role === 'sensitivities'))
      return `The study has ${study.coils} coils, but ${file.name} has ${coils}.`;
  }
  return undefined;
}
