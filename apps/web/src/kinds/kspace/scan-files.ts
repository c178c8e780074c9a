// The scans that a user has chosen, and how each would be read.

import type { AnswerOf, InputOf } from '#client';
import { useQueries } from '@tanstack/react-query';
import { useState } from 'react';
import { api } from '../../api/client.js';
import { identityOf } from '../../api/identity.js';

export type ScanOptions = NonNullable<InputOf<'previewScan'>['query']>;

export interface ChosenScan {
  readonly file: File;
  /** The .hdr of a BART .cfl. */
  readonly header?: File;
  readonly heldOut: boolean;
  readonly preview?: AnswerOf<'previewScan'>;
  readonly error: Error | null;
}

export interface ScanChoice {
  readonly scans: readonly ChosenScan[];
  readonly options: ScanOptions;
  add(this: void, files: File[]): void;
  remove(this: void, file: File): void;
  holdOut(this: void, file: File, heldOut: boolean): void;
  setOptions(this: void, options: ScanOptions): void;
}

async function inputOf(
  { file, header }: Pick<ChosenScan, 'file' | 'header'>,
  options: ScanOptions,
): Promise<{ query: ScanOptions; body: File }> {
  if (/\.hdr$/i.test(file.name)) throw new Error('Add the .cfl file that goes with it.');
  if (!/\.cfl$/i.test(file.name)) return { query: options, body: file };
  if (!header) throw new Error('Add the .hdr file that goes with it.');
  const sizes = /^# Dimensions\s+([\d \t]+)/m.exec(await header.text())?.[1];
  if (!sizes) throw new Error(`${header.name} gives no dimensions.`);
  return { query: { ...options, dimensions: sizes.trim().split(/\s+/).join() }, body: file };
}

export async function upload(name: string, scan: ChosenScan, options: ScanOptions): Promise<void> {
  const { query, body } = await inputOf(scan, options);
  await api().addScan({ path: { name }, query: { ...query, heldOut: String(scan.heldOut) }, body });
}

/** `earlier` is a stored scan, whose phase-encode axis the server will use for files of its format. */
export function useScanChoice(
  holdsOutAtFirst: boolean,
  earlier?: { format?: string; phaseAxis?: number },
): ScanChoice {
  const [files, setFiles] = useState<readonly File[]>([]);
  const [options, setOptions] = useState<ScanOptions>({});
  const [held, setHeld] = useState<ReadonlyMap<File, boolean>>(new Map());
  const headerOf = (file: File): File | undefined =>
    files.find((other) => other !== file && other.name === file.name.replace(/\.cfl$/i, '.hdr'));
  const pairs = files
    .filter((file) => !files.some((other) => headerOf(other) === file))
    .map((file) => ({ file, header: headerOf(file) }));
  const previews = useQueries({
    queries: pairs.map((pair) => ({
      queryKey: [
        'scan',
        identityOf(pair.file),
        pair.header && identityOf(pair.header),
        options,
        earlier,
      ],
      async queryFn() {
        const preview = await api().previewScan(await inputOf(pair, options));
        const phaseAxis =
          options.phaseAxis ?? (earlier?.format === preview.format ? earlier.phaseAxis : undefined);
        return (phaseAxis ?? preview.phaseAxis) === preview.phaseAxis
          ? preview
          : api().previewScan(await inputOf(pair, { ...options, phaseAxis }));
      },
      staleTime: Infinity,
    })),
  });
  return {
    scans: pairs.map((pair, i) => ({
      ...pair,
      heldOut: held.get(pair.file) ?? holdsOutAtFirst,
      preview: previews[i].data,
      error: previews[i].error,
    })),
    options,
    setOptions,
    add: (more) => setFiles((old) => [...old, ...more]),
    remove: (file) =>
      setFiles((old) => old.filter((other) => other !== file && other !== headerOf(file))),
    holdOut: (file, heldOut) => setHeld(new Map(held).set(file, heldOut)),
  };
}

/** Why these cannot be stored yet, if so. */
export function objectionTo(
  scans: readonly ChosenScan[],
  room: number,
  shape?: readonly number[],
): string | undefined {
  if (scans.length > room) return `There is room for only ${room} scans.`;
  const unread = scans.find(({ preview }) => !preview);
  if (unread)
    return unread.error
      ? `${unread.file.name} cannot be read. Remove it, or change how it is read.`
      : 'The scans are still being read.';
  const wanted = (shape ?? scans[0].preview!.shape).join(' × ');
  const odd = scans.find(({ preview }) => preview!.shape.join(' × ') !== wanted);
  return (
    odd &&
    `${odd.file.name} is ${odd.preview!.shape.join(' × ')}, but all the scans of this study must be ${wanted}.`
  );
}

export const MOST_SCANS = 16;
