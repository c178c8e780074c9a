import { createRequire } from 'node:module';
import { Command, Help, Option } from 'commander';
import { addImageCommands } from './image/program.js';
import { addKspaceCommands } from './kspace/program.js';
import { addModelCommands } from './models/program.js';
import { addNetworkCommands } from './network/program.js';
import { addOperationCommands } from './operation-program.js';
import {
  aimOptions,
  campaignOptions,
  countOption,
  goalOption,
  rowsOption,
  repeatable,
  placeOptions,
  positiveNumber,
  encodingOption,
  engineOption,
  factorOptions,
  finiteNumber,
  seconds,
  tableOptions,
} from './options.js';
import { addPoolCommands } from './pool/program.js';
import { addCommand, lazily } from './subcommands.js';

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('#package') as { version: string };
  const program = new Command('sonde')
    .description('What should I measure next?')
    .version(version)
    .configureHelp({
      // A preset is how a bare flag is passed on, and no business of the reader's.
      optionDescription: (option) =>
        new Help().optionDescription(option).replace(' (preset: "true")', ''),
    });

  const command = (usage: string, description: string, ...options: Option[]): Command =>
    addCommand(program, usage, description, options);
  const reason = (): Option => new Option('--reason <text>', 'kept in the history');
  const sheetOptions = (): Option[] => [
    new Option(
      '--out <file>',
      'write the trials as a .csv, .tsv or .xlsx sheet, in run order, with empty columns for the results',
    ),
    new Option('--force', 'replace that file even if it holds something that is not stored'),
  ];

  command(
    'create <file>',
    'create a study from a JSON or YAML definition',
    encodingOption(),
    ...placeOptions(),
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
    ...placeOptions(),
  ).action(lazily(() => import('./commands/init.js')));

  command(
    'list',
    'list the studies',
    new Option('--archived', 'the archived ones, in place of the others'),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/list.js')));

  command(
    'suggest <name>',
    'say what to measure next, and keep it as pending trials',
    countOption('--count <n>', 'how many trials', 1, 1000),
    new Option(
      '--task <name>',
      'the task to measure, which may be a new one (default: chosen for each trial)',
    ),
    repeatable('--fix <factor=value>', 'hold a factor at one value'),
    new Option('--replicates', 'allow settings that have been measured already'),
    new Option('--no-replicates', 'or forbid them, whatever the definition says'),
    new Option('--no-controls', "leave out the definition's control runs"),
    new Option('--client-id <id>', "return this client's pending trials before any new ones"),
    new Option(
      '--lease <seconds>',
      'cancel the trials if they are still pending after this long',
    ).argParser(positiveNumber),
    new Option('--time-budget <seconds>', 'give up if the computation takes longer').argParser(
      seconds,
    ),
    ...sheetOptions(),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/suggest.js')));

  command(
    'pending <name>',
    'show the trials that await a result',
    ...sheetOptions(),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/pending.js')));

  command(
    'cancel <name> <trials...>',
    'end trials that will have no result',
    new Option('--as <status>', 'a failed one may be suggested again; an infeasible one never is')
      .choices(['cancelled', 'failed', 'infeasible'])
      .default('cancelled'),
    reason(),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/cancel.js')));

  command(
    'observe <name> <table>',
    'store the new results in a table, and correct the changed ones',
    new Option(
      '--all-new',
      'take every row without a trial for a new run, even if it equals a stored one',
    ),
    repeatable(
      '--metadata <key=text>',
      'a fact to keep with each new result, such as the instrument',
    ),
    rowsOption(),
    ...tableOptions(),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/observe.js')));

  command(
    'borrow <name> <studies...>',
    'copy the results of related studies, to learn from them',
    ...placeOptions(),
  ).action(lazily(() => import('./commands/borrow.js')));

  command(
    'report <name>',
    'show what has been learned',
    countOption('--top <n>', 'the most rows of each table', 15, 100_000),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/report.js')));

  command('progress <name>', 'show how the best result has improved', ...placeOptions()).action(
    lazily(() => import('./commands/progress.js')),
  );

  command(
    'backtest <table>',
    'replay the loop against a fully measured table, beside random choice',
    ...factorOptions(),
    ...campaignOptions('runs', '100, or half the table if that is fewer', 10),
    new Option(
      '--good-enough <result>',
      'with optimize: count the runs until a result this good',
    ).argParser(finiteNumber),
    new Option(
      '--new-task <name>',
      'measure only this task, with the results of all the others in hand',
    ),
    ...tableOptions(),
  )
    .addHelpText(
      'after',
      '\nFor other kinds: sonde pool backtest, sonde network backtest and sonde image backtest.',
    )
    .action(lazily(() => import('./commands/backtest.js')));

  command('observations <name>', 'list the results, with their numbers', ...placeOptions()).action(
    lazily(() => import('./commands/observations.js')),
  );

  command(
    'correct <name> <observation>',
    'correct a result, by its number in sonde observations (not by its trial)',
    repeatable('--value <[response=]result>', 'the right result, such as 5, "<0.1" or yes'),
    repeatable('--sd <[response=]number>', 'its standard deviation'),
    repeatable('--block <block=label>', 'the right block'),
    new Option('--task <name>', 'the right task'),
    repeatable('--set <factor=value>', 'the right setting'),
    reason(),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/correct.js')));

  command(
    'retract <name> <observation>',
    'stop counting a result',
    reason(),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/retract.js')));

  command(
    'revise <name> [file]',
    'change a study, by flags or by a JSON or YAML file of changes',
    goalOption(),
    ...aimOptions(),
    new Option('--engine <name>', 'switch to one of sonde engines, or to default'),
    engineOption(),
    repeatable('--task <name>', 'the tasks that suggestions choose among'),
    repeatable('--add-level <factor=level>', 'another level'),
    repeatable('--range <factor=low,high>', 'a new range'),
    encodingOption(),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/revise.js')));

  command(
    'run <name> <command...>',
    'drive a program as the instrument: settings as JSON on its stdin, the result on its stdout',
    countOption('--count <n>', 'how many trials', 1, 10_000_000),
    countOption('--parallel <n>', 'how many at once', 1, 256),
    new Option(
      '--task <name>',
      'the task to measure (default: chosen for each trial, and given in SONDE_TASK)',
    ),
    new Option('--timeout <seconds>', 'after this long, end the program and fail its trial')
      .argParser(seconds)
      .default(86_400),
    new Option(
      '--client-id <id>',
      'take up the trials that an earlier run with this id left pending',
    ),
    ...placeOptions(),
  )
    .usage('NAME [options] -- PROGRAM [ARGUMENT…]')
    .action(lazily(() => import('./commands/run.js')));

  addModelCommands(program);
  addPoolCommands(program);
  addNetworkCommands(program);
  addImageCommands(program);
  addKspaceCommands(program);
  addOperationCommands(program);
  return program;
}
