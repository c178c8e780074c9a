import { chromium } from 'playwright-core';
import { expect, test } from 'vitest';
import { serve } from './support/service.js';
import { needProgram } from './support/tools.js';

test('the API page creates a study from its own example, with nothing from another host', async (context) => {
  const executablePath = needProgram(context, 'chromium');
  const server = await serve();
  const browser = await chromium.launch({ executablePath });
  context.onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const requested = [];
  page.on('request', (request) => requested.push(request.url()));

  await page.goto(`${server.url}/docs`);
  await page.getByText('Create a study from its definition').click();
  await page.getByText('"ligand"').first().waitFor();
  const [response] = await Promise.all([
    page.waitForResponse('**/v1/studies'),
    page.getByRole('button', { name: 'Execute' }).click(),
  ]);
  expect(response.status()).toBe(201);
  expect(await server.get('/coupling')).toMatchObject({ kind: 'factors' });
  expect(requested.filter((url) => url.startsWith('http') && !url.startsWith(server.url))).toEqual(
    [],
  );
});
