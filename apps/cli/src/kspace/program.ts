import { type Command, Option } from 'commander';
import { placeOptions, positiveNumber, repeatable, wholeNumber } from '../options.js';
import { addCommand, lazily } from '../subcommands.js';
import {
  axisOptions,
  designOptions,
  imageOptions,
  index,
  matrixOption,
  modelOptions,
  scanOptions,
  sequenceOptions,
  slicesOption,
  unitsOptions,
} from './flags.js';

const count = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(wholeNumber(1, 2 ** 22));

export function addKspaceCommands(program: Command): void {
  const kspace = program
    .command('kspace')
    .description('plan, judge and reconstruct k-space sampling');

  addCommand(kspace, 'plan <scans...>', 'choose lines or other shots from fully sampled scans', [
    count('--lines <n>', 'how many lines, the central ones included'),
    count('--shots <n>', 'or how many points, spokes, interleaves or supplied shots').conflicts(
      'lines',
    ),
    new Option('--acceleration <times>', 'or how much faster than a full scan')
      .argParser(positiveNumber)
      .conflicts(['lines', 'shots']),
    new Option('--out <file>', 'the plan, as JSON').makeOptionMandatory(),
    repeatable('--mask <file>', 'also write the mask, as .npy, .cfl or .png'),
    ...designOptions(),
    index('--rounds <n>', 'rounds of exchanges, for lines and supplied shots'),
    ...scanOptions(),
    slicesOption(),
    ...modelOptions(),
  ]).action(lazily(() => import('./plan.js')));

  addCommand(
    kspace,
    'compare <plan> <scans...>',
    'judge a plan on other scans, beside the standard designs',
    [
      new Option('--out <file>', 'a PNG of the masks, images and errors'),
      new Option('--best <file>', 'write the design with the least error as a plan, in JSON'),
      index('--center <n>', "the centre of the standard masks (default: the plan's)"),
      ...scanOptions(),
      slicesOption(),
      ...modelOptions(),
    ],
  ).action(lazily(() => import('./compare.js')));

  addCommand(
    kspace,
    'reconstruct <scan>',
    'reconstruct an image and its uncertainty from some shots',
    [
      new Option(
        '--plan <file>',
        'the shots to use (default, for Cartesian k-space: all that is not zero)',
      ),
      new Option(
        '--trajectory <file>',
        'or where the shots of a file of k-space lie; it needs --units and --matrix',
      ).conflicts('plan'),
      ...unitsOptions(),
      ...imageOptions(),
      ...scanOptions(),
      ...modelOptions(),
    ],
  ).action(lazily(() => import('./reconstruct.js')));

  addCommand(
    kspace,
    'coils <scan>',
    "estimate the coils' sensitivities from the centre of k-space",
    [
      new Option('--out <file>', 'the maps, as .cfl or .npy').makeOptionMandatory(),
      ...scanOptions(),
    ],
  ).action(lazily(() => import('./coils.js')));

  addCommand(kspace, 'export <plan>', 'write a plan for a scanner, in its order of acquisition', [
    new Option(
      '--out <file>',
      'the shots as .json, a BART trajectory as .cfl, or a Pulseq gradient echo as .seq',
    ).makeOptionMandatory(),
    new Option('--order <order>', 'of acquisition')
      .choices(['linear', 'center-out'])
      .default('linear'),
    matrixOption("of a plan of lines (default: the plan's)"),
    index('--samples <n>', 'in the readout of a ky–kz plan'),
    ...sequenceOptions(),
  ]).action(lazily(() => import('./export.js')));

  addCommand(kspace, 'init <name> <scans...>', 'create a kspace study from fully sampled scans', [
    ...designOptions(),
    ...scanOptions(),
    slicesOption(),
    ...modelOptions(),
    ...placeOptions(),
  ]).action(lazily(() => import('./init.js')));

  addCommand(kspace, 'add <name> <scan>', 'add a reference scan to a kspace study', [
    new Option('--held-out', 'judge plans on it, and never make them from it'),
    new Option('--as-sensitivities', "it holds the coils' maps").conflicts('heldOut'),
    ...scanOptions(),
    slicesOption(),
    ...placeOptions(),
  ]).action(lazily(() => import('./add.js')));

  addCommand(kspace, 'review <name>', "judge a kspace study's shots beside the standard designs", [
    new Option('--out <file>', 'also write the shots as a plan, in JSON'),
    ...placeOptions(),
  ]).action(lazily(() => import('./review.js')));

  addCommand(kspace, 'observe <name> <file>', 'store the new shots in a file of k-space', [
    new Option(
      '--plan <file>',
      "the order of shots that lie off the grid (default: the study's plan)",
    ),
    new Option('--kspace', 'changes nothing: the file is k-space anyway').hideHelp(),
    ...axisOptions(),
    ...placeOptions(),
  ]).action(lazily(() => import('./observe.js')));

  addCommand(kspace, 'show <name>', "reconstruct a kspace study's measured shots", [
    ...imageOptions(),
    ...placeOptions(),
  ]).action(lazily(() => import('../image/show.js')));
}
