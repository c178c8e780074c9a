import { readFileSync } from 'node:fs';
import { readStudy } from '#formats';
import { Random } from '#numerics';
import { keyOf } from '#problems';
import Papa from 'papaparse';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { linearStudy, randomResults } from '../../scripts/harness/studies.js';
import {
  audit,
  button,
  card,
  downloaded,
  field,
  openTab,
  sees,
  visitor,
} from '../support/browser.js';
import { sharedService } from '../support/setup.js';
import { needData } from '../support/tools.js';

const service = sharedService();

async function campaign(definition, rounds, measure) {
  const { client } = service;
  const path = { name: definition.name };
  await client.createStudy({ body: definition });
  for (let round = 0; round < rounds; round++) {
    const { trials } = await client.suggest({ path, body: { count: 8 } });
    await client.observe({
      path,
      body: { observations: trials.map((trial) => ({ trial: trial.id, value: measure(trial) })) },
    });
  }
  return path;
}

const csvOf = async (page, title) =>
  Papa.parse(String(await downloaded(page, button(page, `CSV of ${title}`))), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;

test('every view of a campaign on the measured arylation table', async (context) => {
  const table = await readStudy('arylation', readFileSync(needData(context, 'lab/arylation.csv')), {
    response: ['yield'],
    goal: 'optimize',
  });
  const page = await visitor(context, service.server.url);
  const yields = new Map(table.observations.map((row) => [keyOf(row), row.value]));
  const path = await campaign(
    { ...table.definition, responses: [{ name: 'yield', unit: '%' }] },
    7,
    (trial) => yields.get(keyOf(trial)),
  );
  await service.client.suggest({ path, body: { count: 6 } });
  const views = {
    overview: 'What matters most',
    runs: '6 runs to make',
    results: '56 results',
    effects: 'Every combination of two',
    'what-if': 'Changing ligand',
    accuracy: 'Predicted against measured',
    history: 'History',
  };
  for (const [view, title] of Object.entries(views)) {
    await page.goto(`/studies/arylation/${view}`);
    await card(page, title).waitFor();
    await audit(page, `arylation-${view}`);
  }
});

test("the plots hold the service's own numbers, and are saved as SVG, PNG and CSV", async (context) => {
  const page = await visitor(context, service.server.url);
  const random = new Random('plots');
  const definition = {
    name: 'known',
    kind: 'factors',
    goal: 'predict',
    factors: [
      { name: 'metal', levels: ['Pd', 'Ni', 'Cu'] },
      { name: 'heat', range: [0, 100], unit: '°C' },
      { name: 'stirring', levels: [100, 200, 400] },
    ],
    responses: [{ name: 'rate', unit: '1/s' }],
  };
  const path = await campaign(
    definition,
    4,
    ({ settings: { metal, heat } }) =>
      20 + (metal === 'Pd' ? 0.5 : 0.1) * heat + 0.3 * random.normal(),
  );
  const report = await service.client.getPosterior({ path });

  await page.goto('/studies/known');
  expect((await csvOf(page, 'What matters most')).map((row) => row['share (%)'])).toEqual(
    report.importance.map(({ share }) => 100 * share),
  );
  await sees(page, report.advice.reason);
  await audit(page, 'predict-overview');

  await openTab(page, 'Effects');
  const heat = report.coefficients.find(({ name }) => name === 'heat');
  expect(await csvOf(page, 'Each factor alone')).toContainEqual({
    effect: 'heat',
    'change in rate (1/s)': heat.mean,
    low: heat.interval[0],
    high: heat.interval[1],
  });
  expect((await csvOf(page, 'Which factors act together'))[0]).toMatchObject({
    factor: 'metal',
    with: 'heat',
  });
  for (const row of await csvOf(page, 'Every combination of two'))
    expect(
      Math.abs(row['rate (1/s)'] - 20 - (row.metal === 'Pd' ? 0.5 : 0.1) * row['heat (°C)']),
    ).toBeLessThan(1.5);
  await audit(page, 'predict-effects');

  const svg = String(await downloaded(page, button(page, 'SVG of Each factor alone')));
  const labels = await page.evaluate(
    (text) =>
      [...new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('text')].map(
        (each) => each.textContent,
      ),
    svg,
  );
  expect(labels).toEqual(
    expect.arrayContaining([
      'Each factor alone · known',
      'metal Pd',
      'change in rate (1/s)',
      'clear',
    ]),
  );
  const png = PNG.sync.read(await downloaded(page, button(page, 'PNG of Each factor alone')));
  expect(png.width).toBeGreaterThan(1500);
  expect(png.data.filter((byte) => byte < 128).length).toBeGreaterThan(10_000);

  await openTab(page, 'What if');
  await field(page, 'heat (°C)').fill('80');
  await field(page, 'metal').selectOption('Ni');
  await page.waitForURL(/Ni/);
  await page.reload();
  const { predictions } = await service.client.predict({
    path,
    body: { candidates: [{ settings: { metal: 'Ni', heat: 80, stirring: 200 } }] },
  });
  expect(parseFloat(await page.getByText(/^[\d.]+\s1\/s/).innerText())).toBeCloseTo(
    predictions[0].mean,
    1,
  );
  for (const row of await csvOf(page, 'Changing heat'))
    expect(Math.abs(row['rate (1/s)'] - 20 - 0.1 * row['heat (°C)'])).toBeLessThan(1.5);
  await audit(page, 'predict-what-if');

  await service.client.correct({ path: { ...path, observation: 9 }, body: { value: 200 } });
  await openTab(page, 'Accuracy');
  await sees(page, 'Worth a second look');
  await button(card(page, 'Predicted against measured'), 'Details').click();
  await audit(page, 'surprise');
  await page.getByRole('link', { name: 'Observation 9' }).click();
  expect(await page.getByRole('rowheader').first().innerText()).toBe('9');
  await openTab(page, 'Overview');
  await sees(page, '1 result for rate is surprising');
  expect(
    await page
      .getByText(/Observation 9/)
      .locator('visible=true')
      .count(),
  ).toBe(0);
});

test('several responses show their trade-offs, on a log scale and as chances too', async (context) => {
  const page = await visitor(context, service.server.url);
  const random = new Random('front');
  const definition = {
    name: 'front',
    kind: 'factors',
    goal: 'optimize',
    factors: [
      { name: 'time', range: [1, 10], unit: 'h' },
      { name: 'acid', levels: ['TFA', 'HCl'] },
    ],
    responses: [
      { name: 'yield', unit: '%' },
      { name: 'impurity', unit: 'ppm', scale: 'log', direction: 'min' },
      { name: 'crystals', type: 'binary', weight: 0 },
    ],
  };
  const path = await campaign(definition, 3, ({ settings: { time, acid } }) => ({
    yield: Math.round(90 * (1 - Math.exp(-time / 3)) + random.normal()),
    impurity: Math.exp(time / 2 + (acid === 'HCl' ? 1 : 0) + 0.1 * random.normal()),
    crystals: time + random.normal() > 4,
  }));
  await service.client.suggest({ path, body: { count: 3 } });
  await page.goto('/studies/front');
  const measured = (await csvOf(page, 'Best trade-offs')).filter(
    ({ source }) => source === 'measured',
  );
  expect(measured).toHaveLength(
    (await service.client.getPosterior({ path })).front.observed.length,
  );
  await audit(page, 'front');
  const views = {
    runs: '3 runs to make',
    'effects?response=impurity': 'Every combination of two',
    'what-if?response=impurity': 'Changing time',
    'accuracy?response=crystals': 'How far to trust it',
  };
  for (const [view, title] of Object.entries(views)) {
    await page.goto(`/studies/front/${view}`);
    await card(page, title).waitFor();
    await audit(page, `front-${view.split('?')[0]}`);
  }
});

test('a study that a program drives updates live, and its results are paged', async (context) => {
  const page = await visitor(context, service.server.url);
  const { client } = service;
  const path = { name: 'driven' };
  const random = new Random('driven');
  await client.createStudy({ body: linearStudy(path.name, 20) });
  await page.goto('/studies/driven');
  await sees(page, 'No results yet');
  for (let round = 0; round < 12; round++) {
    await client.suggest({ path });
    await client.observe({ path, body: { observations: randomResults(10, 20, random) } });
  }
  await sees(page, '120 results · 12 waiting');
  await page.waitForFunction(
    () => document.querySelector('.plot')?.querySelectorAll('circle').length === 120,
  );
  await card(page, 'Largest coefficients').waitFor();
  await audit(page, 'linear');

  await openTab(page, 'Results');
  for (const [press, top] of [
    ['Older', '70'],
    ['Older', '20'],
    ['Newer', '70'],
  ]) {
    await button(page, press).click();
    await page.locator('tbody tr:first-child th', { hasText: new RegExp(`^${top}$`) }).waitFor();
  }
  const file = await downloaded(page, button(page, 'Download CSV'));
  expect(await client.previewSheet({ path, body: file })).toMatchObject({
    added: 0,
    corrections: [],
    observations: { length: 120 },
  });
});
