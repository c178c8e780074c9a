// How long a long study takes to open in Chromium, beside a short one. All data is simulated.

import type { Client, DefinitionInput, InputOf } from '#client';
import { median, Random } from '#numerics';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../harness/browser.js';
import type { Process } from '../harness/installation.js';
import { linearStudy, randomResults } from '../harness/studies.js';
import { withInstallation } from './setups.js';
import { figure } from './support.js';

const SIZES = [50, 50_000];
const IN_A_WRITE = 50;
const REPEATS = 3;
const LEVELS = { ligand: 8, base: 4, solvent: 4, temperature: 3, time: 3 };

type Results = InputOf<'observe'>['body']['observations'];

interface Subject {
  definition(name: string): DefinitionInput;
  results(count: number, random: Random): Results;
  /** The plot that needs the fit. */
  readonly learned: string;
}

const SUBJECTS: Record<string, Subject> = {
  factors: {
    definition: (name) => ({
      name,
      kind: 'factors',
      goal: 'optimize',
      factors: Object.entries(LEVELS).map(([factor, count]) => ({
        name: factor,
        levels: Array.from({ length: count }, (_, i) => `L${i}`),
      })),
    }),
    results: (count, random) =>
      Array.from({ length: count }, () => {
        const picks = Object.values(LEVELS).map((levels) => Math.floor(levels * random.uniform()));
        const settings = Object.fromEntries(
          Object.keys(LEVELS).map((factor, j) => [factor, `L${picks[j]}`]),
        );
        return { settings, value: 5 * picks[0] + 3 * picks[1] * picks[2] + 2 * random.normal() };
      }),
    learned: 'What matters most',
  },
  linear: {
    definition: (name) => linearStudy(name, 50),
    results: (count, random) => randomResults(count, 50, random),
    learned: 'Largest coefficients',
  },
};

export async function webOpen(): Promise<void> {
  const browser = await launchBrowser();
  const rows: object[] = [];
  await withInstallation('embedded', async (installation) => {
    const server = await installation.server();
    for (const [kind, subject] of Object.entries(SUBJECTS))
      for (const size of SIZES) {
        const name = `${kind}-${size}`;
        await fill(server.client(), subject, name, size);
        rows.push({ kind, size, ...(await timesOf(browser, server, name, subject.learned)) });
      }
    console.log(
      `The first page loads ${figure(await firstPageKilobytes(browser, server.url))} kB of script.`,
    );
  }).finally(() => browser.close());
  console.log('Seconds until the page shows the results, and then what was learned from them:');
  console.table(rows);
}

async function fill(client: Client, subject: Subject, name: string, size: number): Promise<void> {
  const random = new Random(name);
  await client.createStudy({ body: subject.definition(name) });
  for (let done = 0; done < size; done += IN_A_WRITE)
    await client.observe({
      path: { name },
      body: { observations: subject.results(IN_A_WRITE, random) },
    });
}

async function timesOf(
  browser: Browser,
  server: Process,
  name: string,
  learned: string,
): Promise<object> {
  async function open(): Promise<number[]> {
    const page = await browser.newPage({ bypassCSP: true });
    const start = performance.now();
    await page.goto(`${server.url}/studies/${name}`, { waitUntil: 'commit' });
    const times: number[] = [];
    for (const plot of ['.plot', `.plot[aria-label^="${learned}"]`]) {
      // A locator looks too seldom. This needs the policy to be lifted.
      await page.waitForFunction(`document.querySelector('${plot}')`, undefined, {
        polling: 20,
        timeout: 0,
      });
      times.push((performance.now() - start) / 1000);
    }
    await page.close();
    return times;
  }
  async function typical(prepare: () => Promise<unknown>): Promise<string> {
    const all: number[][] = [];
    for (let i = 0; i < REPEATS; i++) all.push(await prepare().then(open));
    return [0, 1].map((stage) => figure(median(all.map((times) => times[stage])))).join(', ');
  }
  return {
    'never fitted': (await open()).map(figure).join(', '),
    again: await typical(async () => {}),
    'after a restart': await typical(() => server.stop().then(() => server.start())),
  };
}

async function firstPageKilobytes(browser: Browser, url: string): Promise<number> {
  const page = await browser.newPage();
  const sizes: Promise<number>[] = [];
  page.on('requestfinished', (request) => {
    if (request.resourceType() === 'script')
      sizes.push(request.sizes().then(({ responseBodySize }) => responseBodySize));
  });
  await page.goto(url, { waitUntil: 'networkidle' });
  return (await Promise.all(sizes)).reduce((total, size) => total + size) / 1000;
}
