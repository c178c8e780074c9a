import { InvalidArgumentError, Option } from 'commander';

export interface OutputOptions {
  readonly json?: boolean;
}

export interface StudyOptions extends OutputOptions {
  readonly data: string;
  readonly url?: string;
}

export interface CampaignOptions extends OutputOptions {
  readonly budget?: number;
  readonly batch: number;
  readonly repeats: number;
}

/** The rest of these flags is checked by `tableStudyOptions`. */
export interface FactorOptions {
  readonly response: string[];
  readonly goal: string;
  readonly seed: number;
}

export function flagOf(field: string): string {
  return `--${field.replaceAll(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a positive number.');
}

/** Up to three weeks, which a timer can still count. */
export function seconds(text: string): number {
  if (positiveNumber(text) <= 21 * 86_400) return Number(text);
  throw new InvalidArgumentError('It must be at most three weeks.');
}

export function finiteNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a number.');
}

export function countOption(
  flags: string,
  description: string,
  fallback: number,
  most: number,
): Option {
  return new Option(flags, description).argParser(wholeNumber(1, most)).default(fallback);
}

/** For every backtest. `noun` is what is measured, in the plural. */
export function campaignOptions(noun: string, budget: string, batch: number): Option[] {
  return [
    new Option('--budget <n>', `${noun} in a campaign (default: ${budget})`).argParser(
      wholeNumber(1, 100_000),
    ),
    countOption('--batch <n>', `${noun} in a batch`, batch, 1000),
    countOption('--repeats <n>', 'campaigns to average over', 10, 1000),
  ];
}

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description}; may be repeated`).argParser(
    (text: string, earlier?: string[]) => [...(earlier ?? []), text],
  );
}

export function forceOption(): Option {
  return new Option('--force', 'replace that file if it exists');
}

export function engineOption(): Option {
  return repeatable(
    '--option <name=value>',
    "one of the engine's options, as sonde engines lists them",
  );
}

export function taskColumnOption(): Option {
  return new Option(
    '--task <column>',
    'a column that says which related experiment each row belongs to',
  );
}

export function goalOption(): Option {
  return new Option(
    '--goal <goal>',
    'find which effects matter, the response everywhere, or the best setting',
  ).choices(['learn', 'predict', 'optimize']);
}

export function aimOptions(): Option[] {
  return [
    repeatable('--direction <[response=]max|min>', 'what optimize seeks (default: max)'),
    repeatable('--target <[response=]value>', 'or the value that it should come nearest to'),
    repeatable('--weight <response=worth>', 'the worth of one unit, to trade responses off'),
    repeatable('--min <[response=]value>', 'the least that is acceptable'),
    repeatable('--max <[response=]value>', 'the most that is acceptable'),
  ];
}

export function seedOption(): Option {
  return new Option('--seed <n>', 'decides ties and random draws')
    .argParser(wholeNumber(0, 2 ** 32))
    .default(0);
}

export function dataOption(): Option {
  return new Option('--data <dir>', 'the folder that holds the studies')
    .env('SONDE_DATA')
    .default('sonde-data');
}

/** Where a study command finds its studies. */
export function placeOptions(): Option[] {
  const url = new Option('--url <url>', 'or a server, with any API key in SONDE_KEY')
    .env('SONDE_URL')
    .argParser((text) => {
      if (text === '') return '';
      // Routes bring their own /v1.
      if (/^https?:\/\/[^@]*$/i.test(text) && URL.canParse(text))
        return text.replace(/\/v1\/?$/, '');
      throw new InvalidArgumentError('It must be an address such as http://127.0.0.1:8470.');
    });
  return [dataOption(), url];
}

export function encodingOption(): Option {
  return new Option(
    '--encoding <name>',
    "the file's encoding, if it is not Unicode or Windows-1252",
  );
}

export function fileOptions(): Option[] {
  return [
    encodingOption(),
    new Option(
      '--worksheet <name>',
      'the worksheet of a workbook (default: the first with the response)',
    ),
    new Option('--decimal <mark>', 'settles numbers such as 1,234').choices(['point', 'comma']),
  ];
}

export function rowsOption(): Option {
  return new Option(
    '--rows <what>',
    'for a table of genes that names no perturbations: row i is that of gene i, or all are unperturbed',
  ).choices(['knockouts', 'knockdowns', 'wild-type']);
}

export function tableOptions(): Option[] {
  return [
    ...fileOptions(),
    new Option(
      '--blank <meaning>',
      'an empty factor cell is the level "none" or the amount 0; or its row is skipped',
    ).choices(['none', 'skip']),
  ];
}

/** For the commands that work out a study from a table. */
export function factorOptions(): Option[] {
  return [
    repeatable('--response <column>', 'a column of results').makeOptionMandatory(),
    repeatable(
      '--factors <columns>',
      'the factor columns, with commas between (default: inferred)',
    ),
    repeatable('--ignore <columns>', 'columns that are not factors'),
    repeatable('--block <column>', 'a column of blocks, such as plate or day'),
    taskColumnOption(),
    new Option(
      '--linear',
      'a linear study: each result is its row of numbers times unknown coefficients',
    ),
    new Option('--engine <name>', 'one of sonde engines, in place of the default'),
    engineOption(),
    repeatable('--split <column>', 'a column of sequences, with a factor at each position'),
    repeatable('--log [response]', 'model it on a log scale (default: every numeric one)').preset(
      'true',
    ),
    repeatable(
      '--binary [response]',
      'read its 1 and 0 as yes and no (default: every such one)',
    ).preset('true'),
    goalOption().default('learn'),
    ...aimOptions(),
    seedOption(),
  ];
}
