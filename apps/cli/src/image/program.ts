import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  campaignOptions,
  countOption,
  placeOptions,
  positiveNumber,
  seedOption,
} from '../options.js';
import { addCommand, lazily } from '../subcommands.js';

export interface ImageOptions {
  readonly patterns: string;
  readonly prior?: string;
  readonly noise?: number;
  readonly seed: number;
}

const modelOptions = (): Option[] => [
  new Option('--patterns <family>', 'what the instrument can show')
    .choices(['free', 'hadamard', 'fourier', 'wavelet'])
    .default('free'),
  new Option('--prior <name>', 'only this one (default: both)').choices(['differences', 'wavelet']),
  seedOption(),
];

function sides(text: string): number[] {
  if (/^\d+([,x×]\d+)?$/.test(text)) return [0, -1].map((at) => Number(text.split(/\D/).at(at)));
  throw new InvalidArgumentError('It must be rows and columns, such as 64,64.');
}

export function addImageCommands(program: Command): void {
  const image = program.command('image').description('choose patterns that sense an image');

  addCommand(image, 'init <name>', 'create a linear study whose unknown is an image', [
    new Option('--shape <rows,columns>', 'of the image').argParser(sides).makeOptionMandatory(),
    new Option('--noise <sd>', 'of a measurement (default: learned)').argParser(positiveNumber),
    ...modelOptions(),
    ...placeOptions(),
  ]).action(lazily(() => import('./init.js')));

  addCommand(image, 'patterns <name>', 'write the pending patterns, in the order of their trials', [
    new Option('--out <file>', 'an npy array of patterns × rows × columns').makeOptionMandatory(),
    ...placeOptions(),
  ]).action(lazily(() => import('./patterns.js')));

  addCommand(image, 'show <name>', 'write the image as it is now known', [
    new Option('--out <file>', 'as .png, .npy or .cfl').makeOptionMandatory(),
    new Option('--uncertainty <file>', "also write each pixel's standard deviation"),
    ...placeOptions(),
  ]).action(lazily(() => import('./show.js')));

  addCommand(
    image,
    'backtest <picture>',
    'sense a known picture by simulation, beside random and coarse-to-fine patterns',
    [
      countOption('--side <n>', 'it is averaged down until no side is longer', 32, 128),
      new Option('--noise <sd>', 'added to each measurement, where white is 1')
        .argParser(positiveNumber)
        .default(0.005),
      ...campaignOptions('patterns', 'a quarter of the pixels', 32),
      ...modelOptions(),
    ],
  ).action(lazily(() => import('./backtest.js')));
}
