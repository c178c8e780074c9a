// Runs the commands and programs of the README and the guides, as they are printed. Simulated files stand in for the reader's own.

import { execFile } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { transformWithOxc } from 'vite';
import { expect, test } from 'vitest';
import { COMMAND, OWN_SETTINGS } from '../scripts/harness/installation.js';
import { READERS_FILES } from './support/readers-files.js';
import { folderWith, serve } from './support/service.js';
import { needProgram, repository } from './support/tools.js';

const PRINTED_URL = 'http://127.0.0.1:8470';
/** They would run this very test, or need Docker. */
const NOT_RUN = /^(npm|docker) /m;

/** What a page takes for done already. */
const BEFORE = {
  'docs/models.md': 'sonde init demo --from examples/coupling-simulated.csv --response yield',
  'docs/automation.md':
    'export SONDE_URL=http://127.0.0.1:8470; sonde create examples/coupling.yaml',
};

const pages = [
  'README.md',
  ...readdirSync(join(repository, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(repository, page), 'utf8');
const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(sh|ts)\n(.*?)^```/gms)].filter(
    ([, , code]) => !NOT_RUN.test(code),
  );

test.for(pages.filter((page) => blocksOf(page).length > 0))(
  'the examples of %s run',
  async (page, context) => {
    const blocks = blocksOf(page);
    const all = [BEFORE[page], ...blocks.map(([, , code]) => code)].join('\n');
    for (const program of ['bash', 'curl', 'python3'])
      if (`bash ${all}`.includes(`${program} `)) needProgram(context, program);
    const { cwd } = folderWith({
      ...(await READERS_FILES[page]?.()),
      sonde: `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"`,
    });
    chmodSync(join(cwd, 'sonde'), 0o755);
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(repository, join(cwd, 'node_modules/sonde'));
    symlinkSync(join(repository, 'examples'), join(cwd, 'examples'));
    const server = all.includes(PRINTED_URL) ? await serve() : undefined;
    const here = (code) => code.replaceAll(PRINTED_URL, server?.url);

    const script = [
      'npx() { "$@"; }',
      'curl() { command curl --fail-with-body -sS "$@"; }',
      BEFORE[page] ?? '',
    ];
    for (const [i, [, language, code]] of blocks.entries()) {
      if (language === 'ts')
        writeFileSync(join(cwd, `${i}.mjs`), (await transformWithOxc(here(code), 'block.ts')).code);
      script.push(language === 'ts' ? `node ${i}.mjs` : code);
    }
    const running = promisify(execFile)('bash', ['-exc', here(script.join('\n'))], {
      cwd,
      env: { ...process.env, ...OWN_SETTINGS, PATH: cwd + delimiter + process.env.PATH },
    });
    running.child.stdin.end();
    await expect(running).resolves.toBeDefined();
    await server?.stop();
  },
);

const anchorsOf = (page) =>
  [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every link leads somewhere, and the README lists every page', () => {
  const broken = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].flatMap(
      ([link, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return existsSync(join(repository, target)) &&
          (!anchor || anchorsOf(target).includes(anchor))
          ? []
          : [`${page}: ${link}`];
      },
    ),
  );
  expect(broken).toEqual([]);
  expect(pages.slice(1).filter((page) => !textOf('README.md').includes(`(${page})`))).toEqual([]);
});
