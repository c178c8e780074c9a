import { Random } from '#numerics';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  audit,
  button,
  card,
  chooseFile,
  downloaded,
  field,
  openTab,
  sees,
  visitor,
} from '../support/browser.js';
import { tableOf } from '../support/pathway.js';
import { folderWith } from '../support/service.js';
import { install } from '../support/setup.js';

async function opened(context, path = '/') {
  const server = await (await install()).server();
  const page = await visitor(context, server.url);
  await page.goto(path);
  return { page, client: server.client() };
}

test('reviews are labelled by keyboard alone, with undo and skip, and the rest are predicted', async (context) => {
  const { page, client } = await opened(context);
  await button(page, 'Open the labelling task').click();
  const ready = () => page.locator('button[aria-keyshortcuts="1"][aria-disabled=false]').waitFor();
  const heading = () => card(page, /^Item/).getByRole('heading').innerText();
  async function press(key) {
    const before = await heading();
    await page.keyboard.press(key);
    await card(page, before).waitFor({ state: 'detached' });
    await ready();
  }
  await ready();
  const first = await heading();
  await page.reload();
  await ready();
  expect(await heading()).toBe(first);
  await press('1');
  await audit(page, 'pool-label');
  await press('u');
  expect(await heading()).toBe(first);
  for (let turn = 0; turn < 12; turn++)
    await press(Number((await heading()).slice(5)) % 2 === 1 ? '2' : '1');
  await press('s');
  expect(await client.getStudy({ path: { name: 'simulated-reviews' } })).toMatchObject({
    observationCount: 12,
    retractedCount: 1,
  });

  await openTab(page, 'Predictions');
  await card(page, 'Features that matter').waitFor();
  await audit(page, 'pool-predictions');
  const rows = String(await downloaded(page, button(page, 'Download CSV')))
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  expect(
    rows.filter(([id, , predicted]) => predicted === (Number(id) % 2 === 1 ? 'praise' : 'blame'))
      .length,
  ).toBeGreaterThan(270);
  await openTab(page, 'Results');
  await button(page, 'Edit observation 13').click();
  await field(page, 'tone').selectOption('blame');
  await button(page, 'Save').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await audit(page, 'pool-results');
  await openTab(page, 'Next runs');
  await button(page, /Suggest (more )?runs/).click();
  await sees(page, '9 runs to make');
  await audit(page, 'pool-runs');
});

test('an item whose label was undone is labelled once after a lost answer, or skipped for good', async (context) => {
  const { page, client } = await opened(context);
  const path = { name: 'simulated-reviews' };
  await button(page, 'Open the labelling task').click();
  const heading = () => card(page, /^Item/).getByRole('heading').innerText();
  async function press(key) {
    const control = page.locator(`button[aria-keyshortcuts="${key}"][aria-disabled=false]`);
    await control.waitFor();
    const before = await heading();
    await control.click();
    await card(page, before).waitFor({ state: 'detached' });
  }
  for (const key of '1us1u') await press(key);
  expect
    .soft(await client.getTrial({ path: { ...path, trial: 1 } }))
    .toMatchObject({ status: 'infeasible' });

  await page.route('**/observations', async (route) => {
    await route.fetch();
    await route.abort();
  });
  await page.locator('button[aria-keyshortcuts="2"][aria-disabled=false]').click();
  await sees(page, 'The server is not answering');
  await page.unrouteAll({ behavior: 'wait' });
  await press('2');
  expect(await client.getStudy({ path })).toMatchObject({ observationCount: 1, retractedCount: 2 });
});

test('a pool of numbers starts from a file, whose text stays text, and grows', async (context) => {
  const { page, client } = await opened(context, '/new/pool');
  await chooseFile(
    page,
    'assay.csv',
    'id,name,mass\na,<img src=x onerror=alert(1)>,1\nb,<b>b</b>,2\n',
  );
  await button(page, 'Start the study').click();
  await sees(page, 'say what they will be');
  await audit(page, 'pool-start');
  await field(page, 'The labels are').selectOption('continuous');
  await button(page, 'Start the study').click();
  await page.getByRole('link', { name: 'Open it' }).click();
  await sees(page, /^<(img|b)/);
  await page.keyboard.type('1,5');
  await page.keyboard.press('Enter');
  await sees(page, 'Undo “1.5”');
  await openTab(page, 'Settings');
  // The first answer is lost. Rows without ids would be added again, but for the request's key.
  const more = join(folderWith({ 'more.csv': 'mass,label\n3,7\n' }).cwd, 'more.csv');
  await page.route('**/v1/**', async (route) => {
    if (route.request().method() !== 'POST') return route.fallback();
    await route.fetch({ postData: readFileSync(more) });
    return route.abort();
  });
  await page.locator('input[type=file]').setInputFiles(more);
  await sees(page, 'The server is not answering');
  await page.unrouteAll({ behavior: 'wait' });
  const answer = page.waitForResponse((response) => response.request().method() === 'POST');
  await page.locator('input[type=file]').setInputFiles(more);
  expect((await answer).ok()).toBe(true);
  expect(await client.getStudy({ path: { name: 'assay' } })).toMatchObject({ observationCount: 2 });
  await sees(page, '3 items · 2 labels');
});

test('the simulated pathway is drawn as its experiments arrive', async (context) => {
  const { page } = await opened(context);
  await button(page, 'Open the gene network').click();
  await button(page, 'Simulate results').click();
  await sees(page, '12 experiments');
  await button(page, 'Simulate more results').waitFor();
  await page.locator('.plot title', { hasText: 'A activates C' }).waitFor({ state: 'attached' });
  await audit(page, 'network-graph');
  expect(String(await downloaded(page, button(page, 'Download GraphML')))).toContain(
    '<edge source="A" target="C">',
  );
  await openTab(page, 'Next runs');
  await button(page, 'Suggest runs').click();
  await sees(page, '8 runs to make');
  await audit(page, 'network-runs');
});

test('a network starts from a table of knockouts, and takes one of knockdowns', async (context) => {
  const { page, client } = await opened(context, '/new/network');
  await chooseFile(page, 'pathway.tsv', tableOf('knockout'));
  await field(page, 'The rows are').selectOption('knockouts');
  await button(page, 'Start the study').click();
  await sees(page, 'Took these 6 columns for genes');
  await page.getByRole('link', { name: 'Open it' }).click();
  await sees(page, '3 edges at least 50% likely');
  await openTab(page, 'Next runs');
  await chooseFile(page, 'knockdowns.tsv', tableOf('knockdown'));
  await sees(page, 'say what its rows are');
  await field(page, 'The rows are').selectOption('knockdowns');
  await button(page, 'Save the sheet').click();
  await sees(page, '12 experiments');
  const { observations } = await client.listObservations({ path: { name: 'pathway' } });
  expect(observations.at(-1).perturbation).toBe('knockdown F');
});

test('the simulated camera shows its image and uncertainty, and a real one starts from its shape', async (context) => {
  const { page } = await opened(context);
  await button(page, 'Open the single-pixel camera').click();
  await button(page, 'Simulate results').click();
  await sees(page, 'From 192 measured patterns');
  await audit(page, 'camera');
  await page.goto('/new/image');
  await field(page, 'Rows').fill('16');
  await field(page, 'Name of the study').fill('bench');
  await button(page, 'Start the study').click();
  await sees(page, 'An image of 16 × 64');
});

test("a study's engines are compared, and one press switches it", async (context) => {
  const { page, client } = await opened(context);
  const path = { name: 'demo' };
  await client.createFromTable({
    path,
    query: { response: ['yield'] },
    body: readFileSync('examples/coupling-simulated.csv'),
  });
  await page.goto('/');
  await page.getByRole('link', { name: 'demo' }).click();
  await openTab(page, 'Engines');
  await button(page, 'Use gp').click();
  await button(page, 'Use default').waitFor();
  await audit(page, 'engines');
  expect((await client.getPosterior({ path })).engine).toBe('gp');
  await openTab(page, 'Effects');
  await page.locator('.plot').first().waitFor();
  await openTab(page, 'History');
  await sees(page, 'with the engine gp');
});

test('tasks are shown side by side, with their clusters and chances, and a study borrows', async (context) => {
  const { page, client } = await opened(context);
  const body = readFileSync('examples/substrates-simulated.csv');
  await client.createFromTable({
    path: { name: 'halides' },
    query: { response: ['yield'], task: 'substrate' },
    body,
  });
  await client.createFromTable({
    path: { name: 'triflate' },
    query: { response: ['yield'], ignore: ['substrate'] },
    body,
  });
  await page.goto('/studies/halides');
  await openTab(page, 'Next runs');
  await button(page, 'Suggest runs').click();
  await sees(page, 'runs to make');
  await audit(page, 'task-runs');
  await openTab(page, 'Tasks');
  await field(page, 'Task shown').selectOption('chloride');
  await sees(page, 'Effects in chloride');
  await field(page, 'Study').last().selectOption('triflate');
  await button(page, 'Borrow its results').click();
  await sees(page, 'Copied 35 results');
  await page.getByRole('cell', { name: 'triflate' }).first().waitFor();
  await audit(page, 'tasks');

  const random = new Random('clusters');
  const observations = [0, 1, 2, 3].flatMap((t) =>
    Array.from({ length: 14 }, () => [...random.normals(20)]).map((row) => ({
      row,
      task: `subject ${t + 1}`,
      value:
        (t < 2 ? row[1] - 2 * row[4] + row[6] : row[11] + 2 * row[15] - row[17]) +
        0.05 * random.normal(),
    })),
  );
  const model = { engine: 'spike-slab', options: { support: 'dirichlet' } };
  await client.createStudy({ body: { name: 'subjects', kind: 'linear', dimension: 20, model } });
  await client.observe({ path: { name: 'subjects' }, body: { observations } });
  await page.goto('/studies/subjects');
  await sees(page, 'Which effects are real');
  await audit(page, 'task-linear');
  await openTab(page, 'Tasks');
  await sees(page, /2 \(\d+% sure\)/);
  await audit(page, 'task-clusters');
});
