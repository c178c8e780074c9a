// The commands that run and look after an installation.

import { type Command, Option } from 'commander';
import {
  dataOption,
  forceOption,
  placeOptions,
  repeatable,
  type StudyOptions,
  wholeNumber,
} from './options.js';
import { addCommand, lazily } from './subcommands.js';

const STATES = [
  ['pause', 'paused', 'stop making suggestions, but still take results'],
  ['archive', 'archived', 'make a study read-only, and leave it out of lists'],
  ['resume', 'active', 'make a paused or archived study active again'],
] as const;

export function addOperationCommands(program: Command): void {
  const command = (usage: string, description: string, ...options: Option[]): Command =>
    addCommand(program, usage, description, options);

  for (const [verb, state, description] of STATES) {
    command(`${verb} <name>`, description, ...placeOptions()).action(
      async (name: string, options: StudyOptions) =>
        (await import('./commands/mark.js')).mark(state, name, options),
    );
  }

  command(
    'delete <name>',
    'erase a study and its history',
    new Option('--yes', 'really do it'),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/delete.js')));

  command(
    'export <name>',
    'write a whole study to a file',
    new Option('--out <file>', 'default: NAME.jsonl'),
    forceOption(),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/export.js')));

  command(
    'import <file>',
    'store a study that was exported',
    new Option('--name <name>', 'in place of its own'),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/import.js')));

  command(
    'jobs <name>',
    "list a study's jobs",
    repeatable('--cancel <id>', 'first cancel this one'),
    ...placeOptions(),
  ).action(lazily(() => import('./commands/jobs.js')));

  command(
    'serve',
    'serve the HTTP API',
    new Option('--port <port>', 'the port; 0 takes a free one')
      .argParser(wholeNumber(0, 65_535))
      .env('SONDE_PORT')
      .default(8470),
    new Option('--host <address>', 'the address to listen on; beyond loopback, it needs an API key')
      .env('SONDE_HOST')
      .default('127.0.0.1'),
    dataOption(),
  ).action(lazily(() => import('./commands/serve.js')));

  command('worker', 'run jobs', dataOption()).action(lazily(() => import('./commands/worker.js')));

  command(
    'backup <folder>',
    'copy all studies and keys to a new data folder, even while serving',
    dataOption(),
  ).action(lazily(() => import('./commands/backup.js')));

  const keys = program.command('keys').description('manage API keys');
  const keyCommands = (): Promise<typeof import('./commands/keys.js')> =>
    import('./commands/keys.js');
  addCommand(keys, 'create <name>', 'make a key, and print it once', [
    new Option('--role <role>', 'what it may do')
      .choices(['read', 'write', 'admin'])
      .default('write'),
    repeatable('--study <name>', 'limit it to this study'),
    dataOption(),
  ]).action(lazily(async () => ({ run: (await keyCommands()).create })));
  addCommand(keys, 'list', 'list the keys', [dataOption()]).action(
    lazily(async () => ({ run: (await keyCommands()).list })),
  );
  addCommand(keys, 'revoke <id>', 'stop a key from working', [dataOption()]).action(
    lazily(async () => ({ run: (await keyCommands()).revoke })),
  );
}
