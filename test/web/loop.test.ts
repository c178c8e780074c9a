import Papa from 'papaparse';
import { expect, test } from 'vitest';
import {
  audit,
  button,
  chooseFile,
  downloaded,
  field,
  openTab,
  photograph,
  sees,
  tabTo,
  visitor,
} from '../support/browser.js';
import { sharedService } from '../support/setup.js';
import { coupling } from '../support/studies.js';

const service = sharedService();

/** With a batch of pending trials, in their order on the page. */
async function bench(context, name, count, extra = {}) {
  const { client, server } = service;
  const path = { name };
  const page = await visitor(context, server.url);
  await client.createStudy({ body: coupling(name, { goal: 'optimize', ...extra }) });
  const { trials } = await client.suggest({ path, body: { count } });
  await page.goto(`/studies/${name}/runs`);
  const ids = trials.toSorted((a, b) => a.runOrder - b.runOrder).map(({ id }) => id);
  return {
    page,
    path,
    ids,
    cell: (row) => field(page, `yield of trial ${ids[row]}`),
    stored: async () => (await client.listObservations({ path })).observations,
  };
}

function paste(control, text) {
  return control.evaluate((element, content) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', content);
    element.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

test('a batch is asked for, typed in and corrected by keyboard alone', async (context) => {
  const page = await visitor(context, service.server.url);
  const { keyboard } = page;
  const path = { name: 'keys' };
  await service.client.createStudy({ body: coupling(path.name) });
  await page.goto('/studies/keys');
  await tabTo(page, page.getByRole('link', { name: 'Get the first runs' }));
  await keyboard.press('Enter');
  await tabTo(page, field(page, 'Runs in the batch'));
  await keyboard.type('3\n');
  await sees(page, 'One of the most telling runs. Tells most about');
  await tabTo(page, page.getByLabel('yield of trial').first());
  await keyboard.type('41,5\n<0.1\n12 ± 0.4\n');
  await sees(page, 'Saved 3 results.');
  expect((await service.client.listObservations({ path })).observations).toMatchObject([
    { value: 41.5 },
    { value: 0.1, censored: 'below' },
    { value: 12, sd: 0.4 },
  ]);

  await tabTo(page, page.getByRole('link', { name: 'Results', exact: true }));
  await keyboard.press('Enter');
  await tabTo(page, button(page, 'Edit observation 1'));
  await keyboard.press('Enter');
  await keyboard.press('Control+A');
  await keyboard.type('14.5');
  await tabTo(page, field(page, 'Reason, for the history'));
  await keyboard.type('digits swapped');
  await audit(page, 'correction');
  await keyboard.press('Enter');
  await page.getByRole('cell', { name: '14.5' }).waitFor();
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Edit observation 1');
  await openTab(page, 'History');
  await sees(page, 'Corrected observation 1: digits swapped');
});

test('typed results survive a reload, a refusal and a lost connection', async (context) => {
  const { page, cell, stored } = await bench(context, 'kept', 3);
  await cell(0).fill('50');
  await cell(1).fill('trace');
  await page.reload();
  expect([await cell(0).inputValue(), await cell(1).inputValue()]).toEqual(['50', 'trace']);

  await button(page, 'Save 2 results').click();
  await sees(page, 'write the detection limit');
  expect(await cell(1).getAttribute('aria-invalid')).toBe('true');
  expect(await stored()).toEqual([]);
  await audit(page, 'typed-fault');

  // The server stores them, but its answer never arrives.
  await cell(1).fill('0');
  await page.route('**/sheet?*', (route) => route.fetch().then(() => route.abort()));
  await button(page, 'Save 2 results').click();
  await sees(page, 'What you typed is kept here.');
  expect(await cell(0).inputValue()).toBe('50');
  await page.unrouteAll({ behavior: 'wait' });
  await button(page, 'Save 2 results').click();
  await sees(page, '1 run to make');
  expect((await stored()).map(({ value }) => value)).toEqual([50, 0]);
});

test('a result that was typed for a trial which has since ended can still be saved', async (context) => {
  const { page, path, ids, cell, stored } = await bench(context, 'late', 2);
  await cell(0).fill('7');
  await service.client.endTrials({ path, body: { trials: ids, status: 'cancelled' } });
  await sees(page, 'This trial has since been marked cancelled');
  await button(page, 'Save 1 result').click();
  await sees(page, 'No runs are waiting');
  expect(await stored()).toMatchObject([{ trial: ids[0], value: 7 }]);
});

test('a column is pasted, one run fails, and another used other amounts', async (context) => {
  const { page, path, ids, cell, stored } = await bench(context, 'pasted', 5);
  await paste(cell(3), '1\n2\n3\n');
  await sees(page, 'Nothing was pasted: that has 3 rows');
  await paste(cell(0), 'yield\r\n10\r\n\r\n30\r\n40\r\n');
  await button(page, `More for trial ${ids[2]}`).click();
  await field(page, 'temperature').fill('97');
  await button(page, `More for trial ${ids[2]}`).click();
  await button(page, `More for trial ${ids[1]}`).click();
  await audit(page, 'more');
  await button(page, 'It failed').click();
  await sees(page, '4 runs to make');
  await button(page, 'Save 3 results').click();
  await sees(page, 'Saved 3 results.');

  const byTrial = new Map((await stored()).map((each) => [each.trial, each]));
  expect([0, 2, 3].map((row) => byTrial.get(ids[row]).value)).toEqual([10, 30, 40]);
  expect(byTrial.get(ids[2]).settings.temperature).toBe(97);
  expect(await service.client.getTrial({ path: { ...path, trial: ids[1] } })).toMatchObject({
    status: 'failed',
  });

  await openTab(page, 'Results');
  await button(page, 'Edit observation 2').click();
  await button(page, 'Retract it…').click();
  await button(page, /^Yes/).click();
  await sees(page, 'Retracted');
  await button(page, 'Add a run of your own').click();
  for (const [label, value] of Object.entries({
    yield: '5',
    temperature: '100',
    concentration: '0.1',
  }))
    await field(page, label).fill(value);
  for (const label of ['ligand', 'base']) await field(page, label).selectOption({ index: 1 });
  await page.reload();
  await button(page, 'Save').click();
  await sees(page, '3 results');
  expect((await stored()).map(({ retracted }) => retracted)).toEqual([
    undefined,
    true,
    undefined,
    undefined,
  ]);
});

test('a sheet is downloaded, printed, filled in and uploaded, and a change to it is shown first', async (context) => {
  const { page, stored } = await bench(context, 'sheet', 4);
  expect((await downloaded(page, button(page, 'Download Excel'))).subarray(0, 2).toString()).toBe(
    'PK',
  );
  const { data } = Papa.parse(String(await downloaded(page, button(page, 'Download CSV'))), {
    header: true,
    skipEmptyLines: true,
  });
  await page.emulateMedia({ media: 'print' });
  expect(await page.getByRole('button').count()).toBe(0);
  expect(await page.getByRole('textbox').count()).toBe(4);
  await photograph(page, 'printed');
  await page.emulateMedia({ media: 'screen' });

  const upload = (yields) =>
    chooseFile(
      page,
      'next.csv',
      Papa.unparse(data.map((row, i) => ({ ...row, yield: yields[i] }))),
    );
  await upload([1, 'lots', 3, 'failed']);
  await page.locator('td.faulty', { hasText: '"lots" is not a number' }).waitFor();
  await upload([1, 2, 3, 'failed']);
  await sees(page, 'This would add 3 results and mark 1 run as failed.');
  await button(page, 'Save the sheet').click();
  await sees(page, 'No runs are waiting');
  await upload([1, 20, 3, 'failed']);
  await sees(page, '2 → 20');
  await audit(page, 'upload');
  expect((await stored()).map(({ value }) => value)).toEqual([1, 2, 3]);
  await button(page, 'Save the sheet').click();
  await sees(page, 'Corrected 1 earlier result.');
  expect((await stored()).map(({ value }) => value)).toEqual([1, 20, 3]);
});

test('a sheet that corrects only a block shows that before it is saved', async (context) => {
  const { page, path, ids, stored } = await bench(context, 'plates', 1, { blocks: ['plate'] });
  const observations = [{ trial: ids[0], value: 10, blocks: { plate: 'A' } }];
  await service.client.observe({ path, body: { observations } });
  await chooseFile(page, 'next.csv', `trial,plate,yield\n${ids[0]},B,10\n`);
  await sees(page, 'A → B');
  await button(page, 'Save the sheet').click();
  await sees(page, 'Corrected 1 earlier result.');
  expect(await stored()).toMatchObject([{ value: 10, blocks: { plate: 'B' } }]);
});

test('a typed number means the same whatever is typed beside it, and Enter fills every column before it saves', async (context) => {
  const { page, cell, stored } = await bench(context, 'marks', 2, {
    responses: [{ name: 'yield' }, { name: 'ee' }],
  });
  await cell(0).focus();
  await page.keyboard.type('1.250\n0,5\n1,250\n2,5\n');
  await sees(page, 'this comma could mark decimals or thousands');
  await page.locator('[aria-invalid=true]').fill('1250');
  await button(page, 'Save 2 results').click();
  await sees(page, 'Saved 2 results.');
  expect((await stored()).map(({ value }) => value)).toEqual([
    { yield: 1.25, ee: 1250 },
    { yield: 0.5, ee: 2.5 },
  ]);
});

test('what others store meanwhile is never overwritten unseen', async (context) => {
  const { page, path, ids, stored } = await bench(context, 'shared', 2, {
    responses: [{ name: 'yield' }, { name: 'ee' }],
  });
  const { client } = service;
  const report = (value) =>
    client.observe({ path, body: { observations: [{ trial: ids[0], value }] } });
  await chooseFile(page, 'next.csv', `trial,yield\n${ids[0]},10\n`);
  await sees(page, 'This would add 1 result.');
  await report({ yield: 77 });
  await button(page, 'Save the sheet').click();
  await sees(page, 'the study has changed meanwhile');
  await sees(page, '77 → 10');

  await openTab(page, 'Results');
  await button(page, 'Edit observation 1').click();
  await report({ yield: 77, ee: 93 });
  await field(page, 'yield').fill('78');
  await button(page, 'Save').click();
  await page.getByRole('cell', { name: '78', exact: true }).waitFor();
  expect(await stored()).toMatchObject([{ value: { yield: 78, ee: 93 } }]);

  await openTab(page, 'Settings');
  await field(page, 'Cost of any run').fill('2');
  const constraints = [{ forbid: { ligand: 'PPh3' } }];
  await client.reviseStudy({ path, body: { constraints } });
  await button(page, 'Save the changes').click();
  await sees(page, 'someone else has changed these settings');
  expect((await client.getStudy({ path })).definition).toMatchObject({ constraints });

  // The other change may also fall between the page's last look and its write.
  await page.reload();
  await field(page, 'Cost of any run').fill('3');
  await page.route('**/v1/studies/shared', async (route) => {
    if (route.request().method() === 'PATCH')
      await client.reviseStudy({ path, body: { goal: 'predict' } });
    await route.continue();
  });
  await button(page, 'Save the changes').click();
  await sees(page, 'is out of date');
  expect((await client.getStudy({ path })).definition).toMatchObject({ goal: 'predict' });
});

test('a result that is retyped while it is being saved keeps the amounts really used', async (context) => {
  const { page, ids, cell, stored } = await bench(context, 'retyped', 1);
  await button(page, `More for trial ${ids[0]}`).click();
  await field(page, 'temperature').fill('97');
  await cell(0).fill('50');
  await page.route(
    '**/sheet?*',
    (route) =>
      cell(0)
        .fill('51')
        .then(() => route.continue()),
    { times: 1 },
  );
  await button(page, 'Save 1 result').click();
  await sees(page, 'Saving would replace its result');
  await page.locator('[aria-busy=true]').waitFor({ state: 'detached' });
  await button(page, 'Save 1 result').click();
  await sees(page, 'No runs are waiting');
  expect(await stored()).toMatchObject([{ value: 51, settings: { temperature: 97 } }]);
});

test('settings are changed, and a study is paused and deleted', async (context) => {
  const { page, path } = await bench(context, 'changed', 1);
  await openTab(page, 'Settings');
  await page.getByRole('radio', { name: 'Predict any setting' }).check();
  await field(page.getByRole('group', { name: 'ligand' }), 'Choices').fill('RuPhos');
  await audit(page, 'settings');
  await button(page, 'Save the changes').click();
  await sees(page, 'Learning to predict yield');
  const [ligand, ...others] = coupling('changed').factors;
  expect((await service.client.getStudy({ path })).definition.factors).toEqual([
    { ...ligand, levels: [...ligand.levels, 'RuPhos'] },
    ...others,
  ]);

  await field(page, 'State').selectOption('paused');
  await page.locator('.badge', { hasText: 'paused' }).waitFor();
  await button(page, 'Delete…').click();
  await field(page, 'Type changed to confirm').fill('changed');
  await button(page, 'Delete').click();
  await sees(page, 'Start a study');
  await page.goto('/studies/changed');
  await sees(page, 'There is no study named changed.');
  await audit(page, 'missing');
});
