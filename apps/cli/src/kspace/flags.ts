// The flags that the k-space commands share.

import { InvalidArgumentError, Option } from 'commander';
import { finiteNumber, positiveNumber, seedOption, wholeNumber } from '../options.js';

const MOST_SLICES = 16;

export const index = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(wholeNumber(0, 100_000));

const numbers = (flags: Record<string, string>): Option[] =>
  Object.entries(flags).map(([name, description]) =>
    new Option(name, description).argParser(finiteNumber),
  );

export const matrixOption = (description: string): Option =>
  new Option('--matrix <lines>x<samples>', description).argParser((text) => {
    const sizes = /^(\d+)[x×,](\d+)$/.exec(text)?.slice(1);
    if (sizes) return sizes.map((size) => wholeNumber(8, 2048)(size));
    throw new InvalidArgumentError('It must be two sizes, such as 180x230.');
  });

export const slicesOption = (): Option =>
  new Option('--slices <first>-<last>', 'several neighbouring slices, each as a scan')
    .conflicts('slice')
    .argParser((text) => {
      const [first, last] = /^(\d+)-(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
      if (last >= first && last - first < MOST_SLICES)
        return Array.from({ length: last - first + 1 }, (_, i) => first + i);
      throw new InvalidArgumentError(
        `It must be a range of at most ${MOST_SLICES} slices, such as 88-92.`,
      );
    });

export const axisOptions = (): Option[] => [
  index('--phase-axis <n>', "the phase-encode axis, counted from 0 in the file's own axes"),
  index('--slice <n>', 'the slice of a volume (default: the middle one)'),
  index('--slice-axis <n>', 'the axis along which a volume is sliced'),
  index('--coil-axis <n>', 'the axis of the coils, in an npy file'),
  new Option('--kspace-3d', 'an npy volume is k-space along all three axes'),
];

export const scanOptions = (): Option[] => [
  new Option('--kspace', 'the files hold centred k-space, not images'),
  ...axisOptions(),
  matrixOption('cut or pad each scan to this size'),
];

export const modelOptions = (): Option[] => [
  new Option('--coils <n>', 'simulate an array of this many, for scans that have none').argParser(
    wholeNumber(1, 128),
  ),
  new Option(
    '--sensitivities <file>',
    "the coils' maps (default: estimated from the centre of k-space)",
  ),
  new Option(
    '--virtual-coils <n>',
    'more coils are compressed to this many (default: 8)',
  ).argParser(wholeNumber(1, 16)),
  new Option('--noise <fraction>', "the noise sd, as a fraction of the image's 99th percentile")
    .argParser(positiveNumber)
    .default(0.01),
  new Option('--rate <rate>', 'the strength of the total-variation prior, in the same unit')
    .argParser(positiveNumber)
    .default(25),
  seedOption(),
];

export const unitsOptions = (): Option[] => [
  new Option('--units <units>', "of a trajectory's file").choices([
    '1/fov',
    'cycles/pixel',
    'radians/pixel',
    '1/m',
  ]),
  ...numbers({ '--fov <mm>': "the field of view along the image's rows" }),
];

export const designOptions = (): Option[] => [
  new Option(
    '--trajectory <name|file>',
    'cartesian, ky-kz, radial, spiral, or a file of shots',
  ).default('cartesian'),
  index(
    '--center <n>',
    'central lines, or the side of a central square of ky–kz, that are always measured (default: up to 16)',
  ),
  ...unitsOptions(),
  ...numbers({
    '--max-gradient <mT/m>': 'the limit that a spiral keeps to, or that shots are checked against',
    '--max-slew <T/m/s>': 'likewise',
    '--dwell <µs>': 'the time between their samples (default for a spiral: 4)',
    '--interleaves <n>': 'of a fully sampled spiral (default: 16)',
    '--widening <ratio>':
      "the gap between a spiral's outer turns, over its inner ones (default: 1)",
    '--samples <n>': 'in a spoke (default: twice the longer side)',
    '--partial-fourier <share>':
      'measure only this share of the phase-encode positions, such as 0.75',
  }),
  new Option('--criterion <name>', 'what the shots are chosen for')
    .choices(['error', 'information-gain'])
    .default('error'),
  new Option(
    '--no-augment',
    'plan on the scans as they are, for later scans of the very same object',
  ),
];

export const imageOptions = (): Option[] => [
  new Option('--out <file>', 'the image, as .npy, .cfl or .png').makeOptionMandatory(),
  new Option('--uncertainty <file>', "the standard deviation of each pixel's magnitude, likewise"),
];

/** The defaults are those of `scannerOptions`, which --help would be slow to load. A test compares them. */
export const sequenceOptions = (): Option[] => [
  new Option('--pulseq <version>', "the sequence file's version (default: 1.5)").choices([
    '1.4',
    '1.5',
  ]),
  ...numbers({
    '--fov <mm>': 'the field of view along the readout; a sequence needs it',
    '--max-gradient <mT/m>': 'the limit on each axis; a sequence needs it',
    '--max-slew <T/m/s>': 'likewise',
    '--phase-fov <mm>': 'the field of view across the readout (default: as square pixels need)',
    '--thickness <mm>': 'of the slice (default: 5), or of the slab (default: as cubic voxels need)',
    '--flip <degrees>': 'the flip angle (default: 10)',
    '--te <ms>': 'the echo time (default: the shortest)',
    '--tr <ms>': 'the repetition time (default: the shortest)',
    '--dwell <µs>': 'the time between samples (default: 10)',
    '--pulse <ms>': "the RF pulse's duration (default: 2)",
    '--dummies <n>': 'repetitions before the first shot (default: 0)',
    '--raster <µs>': 'of gradients and blocks (default: 10)',
    '--rf-dead-time <µs>': 'before an RF pulse (default: 100)',
    '--rf-ringdown <µs>': 'after an RF pulse (default: 30)',
    '--adc-dead-time <µs>': 'before and after sampling (default: 20)',
  }),
];
