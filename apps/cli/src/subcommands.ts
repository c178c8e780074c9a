import type { Command, Option } from 'commander';

/** Every command takes --json. */
export function addCommand(
  parent: Command,
  usage: string,
  description: string,
  options: readonly Option[],
): Command {
  const command = parent.command(usage).description(description);
  for (const option of options) command.addOption(option);
  return command.option('--json', 'print the result alone, as JSON').hook('preAction', settlePlace);
}

/** A flag overrides the other's environment variable. */
function settlePlace(command: Command): void {
  const isFlag = (name: string): boolean => command.getOptionValueSource(name) === 'cli';
  if (isFlag('data') && isFlag('url')) throw new Error('Give --data or --url, not both.');
  if (isFlag('data') || command.getOptionValue('url') === '')
    command.setOptionValue('url', undefined);
}

/** A command's code is loaded only when it runs, so --help is instant. */
export function lazily<Args extends unknown[]>(
  load: () => Promise<{ run: (...args: Args) => Promise<void> }>,
): (...args: Args) => Promise<void> {
  return async (...args) => (await load()).run(...args);
}
