import { type Command, Option } from 'commander';
import {
  engineOption,
  fileOptions,
  forceOption,
  placeOptions,
  repeatable,
  seedOption,
  taskColumnOption,
  wholeNumber,
} from '../options.js';
import { addCommand, lazily } from '../subcommands.js';

const tableOptions = (): Option[] => [
  repeatable('--inputs <columns>', 'those to predict from (default: all but ids and free text)'),
  repeatable('--ignore <columns>', 'those to leave out'),
  taskColumnOption(),
  repeatable('--engine <name>', 'one of sonde engines (default: all that suit the table)'),
  engineOption(),
  new Option('--folds <n>', 'of the cross-validation (default: 5)').argParser(wholeNumber(2, 100)),
  seedOption(),
  ...fileOptions(),
];

export function addModelCommands(program: Command): void {
  addCommand(program, 'fit <table>', 'fit a model, choosing the engine by cross-validation', [
    repeatable('--response <column>', 'a column to predict').makeOptionMandatory(),
    new Option('--out <file>', 'the model, as JSON').default('model.json'),
    ...tableOptions(),
  ]).action(lazily(() => import('./fit.js')));

  addCommand(program, 'predict <model> <table>', "add a model's predictions to a table", [
    new Option('--out <file>', 'a .csv, .tsv or .xlsx table (default: CSV on stdout)'),
    forceOption(),
    repeatable('--input-sd <column=sd>', 'for an input that will not be set exactly'),
    ...fileOptions(),
  ]).action(lazily(() => import('./predict.js')));

  addCommand(program, 'compare <table-or-study>', 'cross-validate the engines that apply', [
    repeatable('--response <column>', 'for a table: a column to predict'),
    ...tableOptions(),
    ...placeOptions(),
  ]).action(lazily(() => import('./compare.js')));

  addCommand(program, 'engines', 'list the engines, with their options', []).action(
    lazily(() => import('./engines.js')),
  );
}
