import { InvalidArgumentError, Option } from 'commander';

export interface OutputOptions {
  readonly json?: boolean;
}

export interface StudyOptions extends OutputOptions {
  readonly data: string;
}

export interface TableOptions {
  readonly encoding?: string;
  readonly decimal?: 'point' | 'comma';
}

export interface FactorOptions extends TableOptions {
  readonly response: string;
  readonly factors?: string[];
  readonly ignore?: string[];
  readonly goal: string;
  readonly seed: number;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

const list = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((item) => item.trim()),
];

export function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a positive number.');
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

export function encodingOption(): Option {
  return new Option(
    '--encoding <name>',
    "the file's encoding, if it is not Unicode or Windows-1252",
  );
}

export function tableOptions(): Option[] {
  return [
    encodingOption(),
    new Option('--decimal <mark>', 'settles numbers such as 1,234').choices(['point', 'comma']),
  ];
}

/** For the commands that work out a study from a table. */
export function factorOptions(): Option[] {
  return [
    new Option('--response <column>', 'the column of results').makeOptionMandatory(),
    new Option(
      '--factors <columns>',
      'the factor columns, with commas between (default: inferred)',
    ).argParser(list),
    new Option('--ignore <columns>', 'columns that are not factors').argParser(list),
    new Option('--goal <goal>', 'what the runs are for').default('learn'),
    seedOption(),
  ];
}
