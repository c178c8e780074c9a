import { readFileSync } from 'node:fs';
import { writeTable } from '#formats';
import { expect, test } from 'vitest';
import { audit, button, chooseFile, field, sees, visitor } from '../support/browser.js';
import { sharedService } from '../support/setup.js';
import { needData } from '../support/tools.js';

const service = sharedService();
const definitionOf = async (name) => (await service.client.getStudy({ path: { name } })).definition;
const group = (scope, name) => scope.getByRole('group', { name, exact: true });

const ROWS = [
  ['Screen of May'],
  ['ligand', 'temperature', 'operator code', 'yield', 'impurity', 'notes'],
  ['XPhos', 80, 1, 41, 3.1, ''],
  ['SPhos', 100, 2, 55, 2.2, 'cloudy'],
  ['PPh3', 120, 1, 12, 6.5, ''],
  ['XPhos', 120, 2, 78, 4.4, ''],
  ['SPhos', 80, 1, 33, 1.9, ''],
  ['PPh3', 100, 2, 9, 3.3, ''],
  ['XPhos', 100, 1, 60, 3.8, ''],
];

test('a workbook becomes a study, with what was inferred corrected', async (context) => {
  const page = await visitor(context, service.server.url);
  await page.goto('/');
  await page.getByRole('link', { name: 'From a spreadsheet' }).click();
  await sees(page, 'Drop a spreadsheet here');
  await audit(page, 'drop');
  const bytes = Array.from((await writeTable(ROWS.slice(1), 'runs.xlsx')) as Uint8Array);
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(content)], 'May screen.xlsx'));
    return transfer;
  }, bytes);
  await page.locator('.drop-zone').dispatchEvent('drop', { dataTransfer });

  await sees(page, 'Sonde found 7 runs of 4 factors');
  await page.getByRole('checkbox', { name: 'impurity' }).check();
  await sees(page, 'Sonde found 7 runs of 3 factors');
  await field(group(page, 'impurity'), 'Better is').selectOption('Lower');
  await field(page, 'Role of operator code').selectOption('Block');
  await sees(page, 'Sonde found 7 runs of 2 factors');
  await field(group(page, 'ligand'), 'Choices').fill('1,4-BDPB');
  await field(group(page, 'temperature'), 'It takes').selectOption('A range');
  await field(group(page, 'temperature'), 'To').fill('140');
  await field(group(page, 'temperature'), 'Unit').fill('°C');
  await audit(page, 'from-table');
  await button(page, 'Start the study').click();

  await sees(page, 'Looking for the highest yield and the lowest impurity · 7 results');
  expect(await definitionOf('May-screen')).toMatchObject({
    goal: 'optimize',
    blocks: ['operator code'],
    factors: [
      { name: 'ligand', levels: ['XPhos', 'SPhos', 'PPh3', '1,4-BDPB'] },
      { name: 'temperature', range: [80, 140], unit: '°C' },
    ],
  });
});

test('a problem in a file is shown at its cell, however far down', async (context) => {
  const page = await visitor(context, service.server.url);
  await page.goto('/new/spreadsheet');
  const rows = [
    ROWS[0],
    ['ligand', 'temperature', 'yield'],
    ...Array.from({ length: 60 }, (_, i) => ['ab'[i % 2], 80 + (i % 3), i === 40 ? 'trace' : i]),
  ];
  await chooseFile(page, 'runs.csv', rows.map((row) => row.join(';')).join('\r\n'));
  const cell = page.locator('td.faulty');
  expect(await cell.innerText()).toMatch(
    /^trace\s+"trace" is not a number; write the detection limit/,
  );
  expect(
    await cell.evaluate((element) => [
      element.parentElement.firstChild.textContent,
      element.cellIndex,
    ]),
  ).toEqual(['43', 3]);
  expect(await button(page, 'Start the study').count()).toBe(0);
  await audit(page, 'cell-fault');

  await chooseFile(page, 'runs.csv', 'ligand,amount,yield\na,1,5\nb,,6\na,2,7\n');
  await sees(page, 'choose “Nothing was added”');
  await field(page, 'An empty factor cell').selectOption('Nothing was added');
  await sees(page, 'Sonde found 3 runs of 2 factors');

  await chooseFile(page, 'empty.csv', '');
  await sees(page, 'The table cannot be used: it is empty.');
});

test('the measured arylation table is read whole', async (context) => {
  const table = readFileSync(needData(context, 'lab/arylation.csv'));
  const page = await visitor(context, service.server.url);
  await page.goto('/new/spreadsheet');
  await chooseFile(page, 'arylation.csv', table);
  await sees(page, 'Sonde found 1728 runs of 5 factors');
  await audit(page, 'from-arylation');
  await button(page, 'Start the study').click();
  await sees(page, 'An even sample of the 1728 results');
});

test('a form with constraints and costs makes a study that keeps to them', async (context) => {
  const page = await visitor(context, service.server.url);
  await page.goto('/new/form');
  await field(group(page, 'Response 1'), 'Name').fill('stability');
  const first = group(page, 'Factor 1');
  await field(first, 'Name').fill('buffer');
  await field(first, 'Choices').pressSequentially('Tris, HEPES, PBS\n');
  await first.getByText('Cost and batches').click();
  await field(first, 'Cost of HEPES').fill('2,5');
  for (const [i, name] of ['water', 'glycerol'].entries()) {
    await button(page, 'Add a factor').click();
    const factor = group(page, `Factor ${i + 2}`);
    await field(factor, 'Name').fill(name);
    await field(factor, 'It takes').selectOption('A range');
    for (const [label, value] of Object.entries({ From: '100', To: '0', 'In steps of': '10' }))
      await field(factor, label).fill(value);
  }
  await button(page, 'Limit a total').click();
  const total = group(page, 'Constraint 1');
  for (const [i, name] of ['water', 'glycerol'].entries())
    await field(total, 'Factor').nth(i).selectOption(name);
  for (const end of ['At least', 'At most']) await field(total, end).fill('100');
  await button(page, 'Forbid a combination').click();
  const forbidden = group(page, 'Constraint 2');
  await button(forbidden, 'Remove part 2').click();
  await field(forbidden, 'Factor').selectOption('buffer');
  await field(forbidden, 'Value').selectOption('PBS');
  await field(page, 'Cost of any run').fill('1');
  await field(page, 'Name of the study').fill('storage buffer');
  await button(page, 'Start the study').click();

  await sees(group(page, 'Factor 2'), 'must run from low to high');
  await audit(page, 'form');
  for (const name of ['Factor 2', 'Factor 3'])
    for (const [label, value] of Object.entries({ From: '0', To: '100' }))
      await field(group(page, name), label).fill(value);
  await button(page, 'Start the study').click();
  await button(page, 'Suggest runs').click();
  await sees(page, '8 runs to make');

  const { trials } = await service.client.listTrials({ path: { name: 'storage-buffer' } });
  for (const { settings, cost } of trials) {
    expect(settings.water + settings.glycerol).toBe(100);
    expect([settings.buffer, cost]).toEqual(
      settings.buffer === 'HEPES' ? ['HEPES', 3.5] : ['Tris', 1],
    );
  }
});
