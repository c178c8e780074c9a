import { type Command, Option } from 'commander';
import {
  campaignOptions,
  fileOptions,
  finiteNumber,
  forceOption,
  placeOptions,
  rowsOption,
  seedOption,
} from '../options.js';
import { addCommand, lazily } from '../subcommands.js';

export function addNetworkCommands(program: Command): void {
  const network = program.command('network').description('choose which genes to perturb');

  addCommand(
    network,
    'init <name>',
    'create a network study from a table, with its rows as observations',
    [
      new Option('--from <table>', 'with a column for each gene').makeOptionMandatory(),
      rowsOption(),
      new Option(
        '--perturb <how>',
        'what may be suggested, for each gene (default: knockout)',
      ).choices(['knockout', 'knockdown', 'overexpress']),
      seedOption(),
      ...fileOptions(),
      ...placeOptions(),
    ],
  ).action(lazily(() => import('./init.js')));

  addCommand(network, 'edges <name>', 'write the edges, the likeliest first', [
    new Option('--out <file>', 'a .csv, .tsv or .xlsx table, or .graphml').makeOptionMandatory(),
    forceOption(),
    new Option(
      '--least <probability>',
      'leave out the less likely (default: 0 for a table, 0.5 for a graph)',
    ).argParser(finiteNumber),
    ...placeOptions(),
  ]).action(lazily(() => import('./edges.js')));

  addCommand(
    network,
    'backtest <table>',
    'replay the loop against measured perturbations, beside random choice',
    [
      new Option(
        '--truth <file>',
        'the true edges: a regulator and its target on each line',
      ).makeOptionMandatory(),
      new Option('--wild-type <table>', 'unperturbed states, known from the start'),
      rowsOption(),
      ...campaignOptions('experiments', 'half the perturbations', 5),
      seedOption(),
      ...fileOptions(),
    ],
  ).action(lazily(() => import('./backtest.js')));
}
