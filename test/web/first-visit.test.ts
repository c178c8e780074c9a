import { expect, test } from 'vitest';
import {
  audit,
  button,
  card,
  downloaded,
  field,
  sees,
  tabTo,
  visitor,
} from '../support/browser.js';
import { install } from '../support/setup.js';

test('the empty page offers a simulated study, and one key press shows the loop learning', async (context) => {
  const server = await (await install()).server();
  const page = await visitor(context, server.url);
  const scripts = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response));
  await page.goto('/');
  await sees(page, 'tells you which experiment is most worth doing next');
  expect(await page.locator('.badge', { hasText: 'Simulated' }).count()).toBe(5);
  const sizes = await Promise.all(
    scripts.map(async (each) => (await each.request().sizes()).responseBodySize),
  );
  expect(sizes.length).toBeGreaterThan(0);
  expect(sizes.reduce((a, b) => a + b)).toBeLessThan(300_000);
  await audit(page, 'welcome');

  await tabTo(page, button(page, 'Open the lab study'));
  await page.keyboard.press('Enter');
  await sees(page, 'What can be varied');
  await audit(page, 'example-empty');
  await tabTo(page, button(page, 'Simulate results'));
  await page.keyboard.press('Enter');
  await sees(page, 'Round 2 of 6');
  await button(page, 'Simulate more results').waitFor();
  await sees(page, '36 results');
  await card(page, 'What matters most').waitFor();
  await audit(page, 'example-overview');

  const path = { name: 'simulated-coupling' };
  const { observations } = await server.client().listObservations({ path });
  expect(observations.every(({ metadata }) => metadata.simulated)).toBe(true);
  const bestOf = (count) =>
    Math.max(...observations.slice(0, count).map(({ value }) => Number(value)));
  // The formula's best is 86.5.
  expect(bestOf(36)).toBeGreaterThan(Math.max(bestOf(6), 83));
  expect(String(await downloaded(page, button(page, 'SVG of Best so far')))).toContain(
    '(simulated)',
  );

  await page.goto('/');
  await page.getByRole('link', { name: path.name }).waitFor();
  await audit(page, 'studies');
});

test('the phantom is planned, and a second one is kept for judging', async (context) => {
  const server = await (await install()).server();
  const page = await visitor(context, server.url);
  await page.goto('/');
  await button(page, 'Open the phantom scan').click();
  await sees(page, '32 of 128 lines');
  await page.locator('.badge', { hasText: 'Simulated' }).waitFor();
  await sees(page, 'Only to judge the plan');
  await audit(page, 'phantom-start');
  await field(page, 'Acceleration').fill('10');
  await button(page, 'Make the plan').click();
  await sees(page, '9.8× faster');
});
