import { type Command, Option } from 'commander';
import {
  finiteNumber,
  placeOptions,
  positiveNumber,
  repeatable,
  seedOption,
  wholeNumber,
} from '../options.js';
import { addCommand, lazily } from '../subcommands.js';

const index = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(wholeNumber(0, 100_000));

const scanOptions = (): Option[] => [
  new Option('--kspace', 'the files hold centred k-space, not images'),
  index('--phase-axis <n>', "the phase-encode axis, counted from 0 in the file's own axes"),
  index('--slice <n>', 'the slice of a volume (default: the middle one)'),
  index('--slice-axis <n>', 'the axis along which a volume is sliced'),
];

const modelOptions = (): Option[] => [
  new Option('--noise <fraction>', "the noise sd, as a fraction of the image's 99th percentile")
    .argParser(positiveNumber)
    .default(0.01),
  new Option('--rate <rate>', 'the strength of the total-variation prior, in the same unit')
    .argParser(positiveNumber)
    .default(25),
  seedOption(),
];

const imageOptions = (): Option[] => [
  new Option('--out <file>', 'the image, as .npy, .cfl or .png').makeOptionMandatory(),
  new Option('--uncertainty <file>', "the standard deviation of each pixel's magnitude, likewise"),
];

const sequenceOptions = (): Option[] => [
  new Option('--pulseq <version>', "the sequence file's version (default: 1.5)").choices([
    '1.4',
    '1.5',
  ]),
  ...Object.entries({
    '--fov <mm>': 'the field of view along the readout; a sequence needs it',
    '--max-gradient <mT/m>': 'the limit on each axis; a sequence needs it',
    '--max-slew <T/m/s>': 'likewise',
    '--phase-fov <mm>': 'the field of view across the readout (default: as square pixels need)',
    '--thickness <mm>': 'of the slice (default: 5)',
    '--flip <degrees>': 'the flip angle (default: 10)',
    '--te <ms>': 'the echo time (default: the shortest)',
    '--tr <ms>': 'the repetition time (default: the shortest)',
    '--dwell <µs>': 'the time between samples (default: 10)',
    '--pulse <ms>': "the RF pulse's duration (default: 2)",
    '--dummies <n>': 'repetitions before the first line (default: 0)',
    '--raster <µs>': 'of gradients and blocks (default: 10)',
    '--rf-dead-time <µs>': 'before an RF pulse (default: 100)',
    '--rf-ringdown <µs>': 'after an RF pulse (default: 30)',
    '--adc-dead-time <µs>': 'before and after sampling (default: 20)',
  }).map(([flags, description]) => new Option(flags, description).argParser(finiteNumber)),
];

export function addKspaceCommands(program: Command): void {
  const kspace = program
    .command('kspace')
    .description('plan, judge and reconstruct Cartesian k-space sampling');

  addCommand(kspace, 'plan <scans...>', 'choose phase-encode lines from fully sampled scans', [
    new Option('--lines <n>', 'how many lines, the central ones included')
      .argParser(wholeNumber(1, 100_000))
      .makeOptionMandatory(),
    index(
      '--center <n>',
      'central lines that are always measured (default: 16, or a quarter of --lines if fewer)',
    ),
    new Option('--out <file>', 'the plan, as JSON').makeOptionMandatory(),
    repeatable('--mask <file>', 'also write the mask, as .npy, .cfl or .png'),
    new Option('--criterion <name>', 'what the lines are chosen for')
      .choices(['error', 'information-gain'])
      .default('error'),
    index('--rounds <n>', 'rounds of exchanges (default: 1.25 for each line outside the centre)'),
    new Option(
      '--no-augment',
      'plan on the scans as they are, for later scans of the very same object',
    ),
    ...scanOptions(),
    ...modelOptions(),
  ]).action(lazily(() => import('./plan.js')));

  addCommand(
    kspace,
    'compare <plan> <scans...>',
    'judge a plan on other scans, beside the standard masks',
    [
      new Option('--out <file>', 'a PNG of the masks, images and errors'),
      index('--center <n>', "central lines of the standard masks (default: the plan's)"),
      ...scanOptions(),
      ...modelOptions(),
    ],
  ).action(lazily(() => import('./compare.js')));

  addCommand(
    kspace,
    'reconstruct <scan>',
    'reconstruct an image and its uncertainty from some lines',
    [
      new Option(
        '--plan <file>',
        'the lines to use (default, for k-space: those that are not all zero)',
      ),
      ...imageOptions(),
      ...scanOptions(),
      ...modelOptions(),
    ],
  ).action(lazily(() => import('./reconstruct.js')));

  addCommand(kspace, 'export <plan>', 'write a plan for a scanner, in its order of acquisition', [
    new Option(
      '--out <file>',
      'the lines as .json, a BART trajectory as .cfl, or a Pulseq gradient echo as .seq',
    ).makeOptionMandatory(),
    new Option('--order <order>', 'of acquisition')
      .choices(['linear', 'center-out'])
      .default('linear'),
    index('--samples <n>', "in each line (default: the plan's)"),
    index('--size <n>', 'the lines of a full scan, if the plan does not say'),
    ...sequenceOptions(),
  ]).action(lazily(() => import('./export.js')));

  addCommand(kspace, 'upload <name> <scan>', 'add a reference scan to a kspace study', [
    new Option('--held-out', 'judge plans on it, and never make them from it'),
    ...scanOptions(),
    ...placeOptions(),
  ]).action(lazily(() => import('./upload.js')));

  addCommand(kspace, 'review <name>', "judge a kspace study's lines beside the standard masks", [
    new Option('--out <file>', 'also write the lines as a plan, in JSON'),
    ...placeOptions(),
  ]).action(lazily(() => import('./review.js')));

  addCommand(
    kspace,
    'observe <name> <file>',
    'store the new lines in a file of zero-filled k-space',
    [...scanOptions().slice(1), ...placeOptions()],
  ).action(lazily(() => import('./observe.js')));

  addCommand(kspace, 'image <name>', "reconstruct a kspace study's measured lines", [
    ...imageOptions(),
    ...placeOptions(),
  ]).action(lazily(() => import('./image.js')));
}
