// Plan on person A, and judge on other people. None of the judging slices was used to choose a default.

import { readFileSync } from 'node:fs';
import { readScan } from '#formats';
import type { ObservationInput } from '#loop';
import { kspace, runHere } from '#problems';
import { dataFile } from '../support.js';

export const DEFAULTS = kspace.planSettings.parse({});
export const MODEL = DEFAULTS.model;
export const CENTER = 16;
export const PLANNING_SLICE = 'a_sagittal_1';
export const JUDGING_SLICES = [
  'c_sagittal_2',
  'c_sagittal_3',
  'c_axial_2',
  'c_axial_3',
  'd_axial_2',
  'd_axial_3',
  't2_axial',
];

export const slicePath = (name: string): string => dataFile(`mri/slices/${name}.npy`);
export const sliceScan = (name: string): kspace.Scan =>
  readScan({ bytes: readFileSync(slicePath(name)) }, {}).scan;

/** Each slice with a simulated phase and noise. */
export function simulated(scans: readonly kspace.Scan[]): kspace.Simulation[] {
  return runHere(kspace.viewsOf({ ...DEFAULTS, scans, augment: false, seed: 99 }));
}

export function errorOf(
  view: kspace.Simulation,
  shots: readonly number[],
  trajectory: kspace.Trajectory = kspace.CARTESIAN,
): number {
  return kspace.judge({ view, shots, trajectory, model: MODEL }).nrmse;
}

/** What a scanner would report of these lines. */
export function measuredLines(
  { rows, columns, kspace: full }: kspace.Simulation,
  lines: readonly number[],
): ObservationInput[] {
  const samples = (row: number): number[] => [...full.subarray(row * columns, (row + 1) * columns)];
  return lines.map((line) => ({
    line,
    value: { real: samples(line), imaginary: samples(rows + line) },
  }));
}
