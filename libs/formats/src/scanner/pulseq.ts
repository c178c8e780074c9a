// The text format of Pulseq (Layton et al., Magn. Reson. Med. 77:1544, 2017). Times are in µs.

import { createHash } from 'node:crypto';
import { sum } from '#numerics';
import type { SequenceOptions } from './options.js';
import { MICROSECOND, type Trapezoid } from './trapezoids.js';

/** Its gradients begin with it. Phases are in radians. */
export interface Block {
  readonly duration: number;
  /** Its amplitude is in Hz. */
  readonly rf?: { readonly amplitude: number; readonly delay: number; readonly phase: number };
  readonly x?: Trapezoid;
  readonly y?: Trapezoid;
  readonly z?: Trapezoid;
  readonly adc?: {
    readonly samples: number;
    readonly dwell: number;
    readonly delay: number;
    readonly phase: number;
  };
}

export interface Sequence {
  readonly blocks: readonly Block[];
  /** Of every RF pulse: symmetric, from −1 to 1, with a sample for each µs. */
  readonly shape: Float64Array;
  readonly raster: number;
  /** In metres. */
  readonly fov: readonly number[];
  readonly te: number;
  readonly tr: number;
}

const row = (numbers: readonly (number | string)[]): string =>
  numbers.map((each) => (typeof each === 'number' ? Number(each.toPrecision(9)) : each)).join(' ');

/** Numbers each distinct event from 1. No event is 0. */
class Library {
  private readonly ids = new Map<string, number>();

  idOf(fields: readonly (number | string)[] | undefined): number {
    if (!fields) return 0;
    const text = row(fields);
    return this.ids.get(text) ?? this.ids.set(text, this.ids.size + 1).size;
  }

  lines(): string[] {
    return [...this.ids].map(([text, id]) => `${id} ${text}`);
  }
}

export function secondsOf({ blocks }: Sequence): number {
  return sum(blocks.map(({ duration }) => duration)) / 1e6;
}

export function writePulseq(sequence: Sequence, version: SequenceOptions['pulseq']): string {
  const { blocks, shape, raster, fov, te, tr } = sequence;
  const isOld = version === '1.4';
  const [pulses, lobes, readouts] = [new Library(), new Library(), new Library()];
  // Version 1.5 adds a pulse's centre and use, offsets in ppm, and a shape for the receiver's phase.
  const blockLines = blocks.map(({ duration, rf, x, y, z, adc }, i) =>
    row([
      i + 1,
      duration / raster,
      pulses.idOf(
        rf &&
          (isOld
            ? [rf.amplitude, 1, 2, 0, rf.delay, 0, rf.phase]
            : [rf.amplitude, 1, 2, 0, shape.length / 2, rf.delay, 0, 0, 0, rf.phase, 'e']),
      ),
      ...[x, y, z].map((lobe) =>
        lobes.idOf(
          lobe?.amplitude ? [lobe.amplitude, lobe.ramp, lobe.flat, lobe.ramp, 0] : undefined,
        ),
      ),
      readouts.idOf(
        adc && [
          adc.samples,
          1000 * adc.dwell,
          adc.delay,
          ...(isOld ? [0, adc.phase] : [0, 0, 0, adc.phase, 0]),
        ],
      ),
      0,
    ]),
  );
  const definitions = {
    AdcRasterTime: [1e-7],
    BlockDurationRaster: [raster * MICROSECOND],
    FOV: fov,
    GradientRasterTime: [raster * MICROSECOND],
    Name: ['sonde_gre'],
    RadiofrequencyRasterTime: [MICROSECOND],
    TE: [te * MICROSECOND],
    TR: [tr * MICROSECOND],
    TotalDuration: [secondsOf(sequence)],
  };
  const body = [
    [
      '# Pulseq sequence file',
      '# Written by Sonde. Not tested on a scanner: the safety checks of the site apply.',
    ],
    ['[VERSION]', 'major 1', ...(isOld ? ['minor 4', 'revision 1'] : ['minor 5', 'revision 0'])],
    [
      '[DEFINITIONS]',
      ...Object.entries(definitions).map(([name, values]) => row([name, ...values])),
    ],
    ['[BLOCKS]', ...blockLines],
    ['[RF]', ...pulses.lines()],
    ['[TRAP]', ...lobes.lines()],
    ['[ADC]', ...readouts.lines()],
    ['[SHAPES]'],
    // A shape with all its samples is taken to be uncompressed. Its phase is in turns.
    ...[shape.map(Math.abs), shape.map((sample) => (sample < 0 ? 0.5 : 0))].map((samples, i) => [
      `shape_id ${i + 1}`,
      `num_samples ${samples.length}`,
      ...Array.from(samples, (sample) => row([sample])),
    ]),
  ]
    .map((lines) => `${lines.join('\n')}\n\n`)
    .join('');
  return `${body}\n[SIGNATURE]\nType md5\nHash ${createHash('md5').update(body).digest('hex')}\n`;
}
