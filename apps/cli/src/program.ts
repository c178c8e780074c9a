import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import { addKspaceCommands } from './kspace/program.js';
import {
  aimOptions,
  goalOption,
  repeatable,
  dataOption,
  encodingOption,
  factorOptions,
  finiteNumber,
  tableOptions,
  wholeNumber,
} from './options.js';
import { addCommand, lazily } from './subcommands.js';

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('#package') as { version: string };
  const program = new Command('sonde').description('What should I measure next?').version(version);

  const command = (usage: string, description: string, ...options: Option[]): Command =>
    addCommand(program, usage, description, options);
  const sheetOptions = (): Option[] => [
    new Option(
      '--out <file>',
      'write the trials as a .csv, .tsv or .xlsx sheet, in run order, with empty columns for the results',
    ),
    new Option('--force', 'replace that file even if it holds something that is not stored'),
  ];
  const count = (flags: string, description: string, fallback: number, most: number): Option =>
    new Option(flags, description).argParser(wholeNumber(1, most)).default(fallback);

  command(
    'serve',
    'serve the HTTP API on loopback',
    new Option('--port <port>', 'the port; 0 takes a free one')
      .argParser(wholeNumber(0, 65_535))
      .env('SONDE_PORT')
      .default(8470),
    dataOption(),
  ).action(lazily(() => import('./commands/serve.js')));

  command(
    'create <file>',
    'create a study from a JSON or YAML definition',
    encodingOption(),
    dataOption(),
  ).action(lazily(() => import('./commands/create.js')));

  command(
    'init <name>',
    'create a study from a table, with its results as observations',
    new Option(
      '--from <table>',
      'a CSV, TSV or XLSX file with a row for each run',
    ).makeOptionMandatory(),
    new Option('--only-listed', 'suggest only the rows that have no result yet'),
    ...factorOptions(),
    ...tableOptions(),
    dataOption(),
  ).action(lazily(() => import('./commands/init.js')));

  command('list', 'list the studies', dataOption()).action(
    lazily(() => import('./commands/list.js')),
  );

  command(
    'suggest <name>',
    'say what to measure next, and keep it as pending trials',
    count('--count <n>', 'how many trials', 1, 1000),
    repeatable('--fix <factor=value>', 'hold a factor at one value'),
    new Option('--replicates', 'allow settings that have been measured already'),
    new Option('--no-replicates', 'or forbid them, whatever the definition says'),
    new Option('--no-controls', "leave out the definition's control runs"),
    new Option('--client-id <id>', "return this client's pending trials before any new ones"),
    ...sheetOptions(),
    dataOption(),
  ).action(lazily(() => import('./commands/suggest.js')));

  command(
    'pending <name>',
    'show the trials that await a result',
    ...sheetOptions(),
    dataOption(),
  ).action(lazily(() => import('./commands/pending.js')));

  command(
    'cancel <name> <trials...>',
    'end trials that will have no result',
    new Option('--as <status>', 'a failed one may be suggested again; an infeasible one never is')
      .choices(['cancelled', 'failed', 'infeasible'])
      .default('cancelled'),
    dataOption(),
  ).action(lazily(() => import('./commands/cancel.js')));

  command(
    'observe <name> <table>',
    'store the new results in a table, and correct the changed ones',
    new Option(
      '--all-new',
      'take every row without a trial for a new run, even if it equals a stored one',
    ),
    ...tableOptions(),
    dataOption(),
  ).action(lazily(() => import('./commands/observe.js')));

  command(
    'report <name>',
    'show what has been learned',
    count('--top <n>', 'the most rows of each table', 15, 100_000),
    dataOption(),
  ).action(lazily(() => import('./commands/report.js')));

  command(
    'backtest <table>',
    'replay the loop against a fully measured table, beside random choice',
    ...factorOptions(),
    new Option(
      '--budget <n>',
      'runs in a campaign (default: 100, or half the table if that is fewer)',
    ).argParser(wholeNumber(1, 100_000)),
    count('--batch <n>', 'runs in a batch', 10, 1000),
    count('--repeats <n>', 'campaigns to average over', 10, 1000),
    new Option(
      '--good-enough <result>',
      'with optimize: count the runs until a result this good',
    ).argParser(finiteNumber),
    ...tableOptions(),
  ).action(lazily(() => import('./commands/backtest.js')));

  const reason = (): Option => new Option('--reason <text>', 'kept in the history');

  command('observations <name>', 'list the results, with their numbers', dataOption()).action(
    lazily(() => import('./commands/observations.js')),
  );

  command(
    'correct <name> <observation>',
    'correct a result, or the settings that were really used',
    repeatable('--value <[response=]result>', 'the right result, such as 5, "<0.1" or yes'),
    repeatable('--sd <[response=]number>', 'its standard deviation'),
    repeatable('--block <block=label>', 'the right block'),
    repeatable('--set <factor=value>', 'the right setting'),
    reason(),
    dataOption(),
  ).action(lazily(() => import('./commands/correct.js')));

  command('retract <name> <observation>', 'stop counting a result', reason(), dataOption()).action(
    lazily(() => import('./commands/retract.js')),
  );

  command(
    'revise <name> [file]',
    'change a study, by flags or by a JSON or YAML file of changes',
    goalOption(),
    ...aimOptions(),
    repeatable('--add-level <factor=level>', 'another level'),
    repeatable('--range <factor=low,high>', 'a new range'),
    encodingOption(),
    dataOption(),
  ).action(lazily(() => import('./commands/revise.js')));

  addKspaceCommands(program);
  return program;
}
