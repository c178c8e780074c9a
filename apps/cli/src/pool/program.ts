import { type Command, Option } from 'commander';
import {
  campaignOptions,
  countOption,
  fileOptions,
  forceOption,
  placeOptions,
  repeatable,
  seedOption,
} from '../options.js';
import { addCommand, lazily } from '../subcommands.js';

const itemOptions = (): Option[] => [
  new Option('--id <column>', 'the ids (default: a column named id or item, or else 1, 2, …)'),
  new Option('--note <column>', 'text to show to whoever labels'),
  repeatable('--ignore <columns>', 'columns that are not features'),
  ...fileOptions(),
];

const unlabelled = (): Option => new Option('--unlabelled', "store none of the file's labels");

const modelOptions = (): Option[] => [
  new Option('--response <column>', 'the labels; they may be empty or absent (default: label)'),
  new Option('--type <type>', 'of the labels (default: as they show)').choices([
    'continuous',
    'binary',
    'categorical',
  ]),
  new Option('--classes <names>', 'with commas between (default: those in the file)'),
  new Option('--criterion <name>', 'how items are chosen (default: error)').choices([
    'error',
    'information-gain',
    'least-certain',
  ]),
  new Option('--kernel <name>', 'a Gaussian process, in place of a linear model').choices([
    'rbf',
    'matern',
  ]),
  new Option('--prior <type>', 'laplace, if few features matter').choices(['gaussian', 'laplace']),
  new Option('--likelihood <link>', 'for classes (default: logistic)').choices([
    'logistic',
    'probit',
  ]),
  new Option('--scaling <name>', 'of the features (default: as they show)').choices([
    'standard',
    'tf-idf',
    'none',
  ]),
  seedOption(),
];

export function addPoolCommands(program: Command): void {
  const pool = program.command('pool').description('choose which items to label or assay');

  addCommand(
    pool,
    'init <name>',
    'create a pool from a file of items, with its labels as observations',
    [
      new Option('--from <file>', 'a table, LIBSVM text or an npy array').makeOptionMandatory(),
      ...modelOptions(),
      unlabelled(),
      ...itemOptions(),
      ...placeOptions(),
    ],
  ).action(lazily(() => import('./init.js')));

  addCommand(pool, 'add <name> <file>', 'add more items, with any labels', [
    unlabelled(),
    ...itemOptions(),
    ...placeOptions(),
  ]).action(lazily(() => import('./add.js')));

  addCommand(pool, 'label <name>', 'show the next item, and read its label from the keyboard', [
    countOption('--count <n>', 'stop after this many', 1000, 1_000_000),
    ...placeOptions(),
  ]).action(lazily(() => import('./label.js')));

  addCommand(pool, 'predict <name>', 'write a prediction for every item', [
    new Option('--out <file>', 'a .csv, .tsv or .xlsx table').makeOptionMandatory(),
    forceOption(),
    ...placeOptions(),
  ]).action(lazily(() => import('./predict.js')));

  addCommand(
    pool,
    'backtest <file>',
    'replay the labelling of a labelled file, beside random choice',
    [
      new Option('--test <file>', 'labelled items to be judged on (default: 30% of the file)'),
      ...campaignOptions('labels', '100, or half the items if that is fewer', 5),
      ...modelOptions(),
      ...itemOptions(),
    ],
  ).action(lazily(() => import('./backtest.js')));
}
