import { readCfl, readPlan, writeCfl, writeNpy } from '#formats';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import {
  audit,
  button,
  card,
  chooseFile,
  downloaded,
  field,
  openTab,
  photograph,
  sees,
  visitor,
} from '../support/browser.js';
import { phantom, scanner } from '../support/phantom.js';
import { playPulseq } from '../support/pulseq.js';
import { sharedService } from '../support/setup.js';
import { needData } from '../support/tools.js';

const service = sharedService();
const LIMITS = {
  'Field of view (mm)': '200',
  'Gradient limit (mT/m)': '30',
  'Slew limit (T/m/s)': '120',
};

test('a plan is made from a real scan, and compared on another person', async (context) => {
  const [planned, judged] = ['a_sagittal_1', 'c_sagittal_2'].map((name) =>
    needData(context, `mri/slices/${name}.npy`),
  );
  const page = await visitor(context, service.server.url);
  await page.goto('/new/scans');
  await page.locator('input[type=file]').setInputFiles([planned, judged]);
  await field(page, 'Use of c_sagittal_2.npy').selectOption('judge');
  await field(page, 'Choose for').selectOption('information-gain');
  await field(page, 'Acceleration').fill('8');
  await sees(page, '32 of 256 lines');
  await audit(page, 'scans');
  await button(page, 'Make the plan').click();

  const soFar = page.getByText(/^[1-9]\d* of 256 lines so far/);
  const first = parseInt(await soFar.innerText());
  await soFar.filter({ hasNotText: new RegExp(`^${first} `) }).waitFor();
  await sees(page, '8× faster');
  await audit(page, 'plan');
  await page.getByRole('link', { name: 'Compare with standard masks' }).click();
  await sees(page, 'on 1 scan that it has not seen');
  await audit(page, 'compare');
});

test('planning outlasts a reload and can be cancelled; the plan is then made, downloaded and compared', async (context) => {
  const page = await visitor(context, service.server.url);
  const path = { name: 'head' };
  const { data, header } = writeCfl({ shape: [48, 128], real: phantom(48, 128, 1).real });
  await page.goto('/new/scans');
  await chooseFile(page, 'head.cfl', data);
  await sees(page, 'Add the .hdr file that goes with it.');
  await chooseFile(page, 'head.hdr', header);
  await sees(page, '32 of 128 lines');
  await field(page, 'Acceleration').fill('2');
  await button(page, 'Make the plan').click();

  await sees(page, 'Trying better choices');
  await page.reload();
  await sees(page, '64 of 128 lines so far');
  await audit(page, 'planning');
  await button(page, 'Cancel').click();
  await sees(page, 'Planning was cancelled');
  expect(await service.client.getStudy({ path })).toMatchObject({ pendingCount: 0 });

  await field(page, 'Acceleration').fill('7,1');
  await button(page, 'Make the plan').click();
  const plan = readPlan(await downloaded(page, button(page, 'Download the plan')));
  const { trials } = await service.client.listTrials({ path });
  expect(plan).toMatchObject({
    lines: trials.map(({ line }) => line),
    shape: [128, 48],
    phaseAxis: 1,
    scanFormat: 'cfl',
  });
  expect(plan.lines).toHaveLength(18);

  await field(page, 'Order').selectOption('Centre out');
  expect(
    JSON.parse(String(await downloaded(page, button(page, 'Download the lines')))).k.slice(0, 3),
  ).toEqual([0, -1, 1]);
  const archive = unzipSync(await downloaded(page, button(page, 'Download a BART trajectory')));
  expect(readCfl(archive['trajectory.cfl'], archive['trajectory.hdr']).shape).toEqual([3, 48, 18]);
  for (const [label, value] of Object.entries({ ...LIMITS, 'TE (ms)': '1' }))
    await field(page, label).fill(value);
  await button(page, 'Download the sequence').click();
  await sees(page, 'TE (ms): 1 ms cannot be met; the shortest is');
  await field(page, 'TE (ms)').fill('5');
  const sequence = async () =>
    String(await downloaded(page, button(page, 'Download the sequence')));
  const byDefault = await sequence();
  expect(playPulseq(byDefault).readouts).toHaveLength(18);
  // The defaults that the form shows must be the server's.
  await page.getByText('More timing').click();
  for (const input of await card(page, 'To the scanner').locator('input[placeholder]').all()) {
    const shown = await input.getAttribute('placeholder');
    if (Number.isFinite(Number(shown))) await input.fill(shown);
  }
  expect(await field(page, 'RF ringdown (µs)').inputValue()).toBe('30');
  expect(await sequence()).toBe(byDefault);

  await openTab(page, 'Compare');
  await sees(page, 'which flatters it');
  expect(await card(page, 'Side by side').locator('image').count()).toBe(17);
  await chooseFile(
    page,
    'small.npy',
    writeNpy({ shape: [32, 32], real: phantom(32, 32, 2).real }, 'float32'),
  );
  await sees(page, '32 × 32');
  await button(page, 'Add 1 scan').click();
  await sees(page, 'must be 128 × 48');
  await button(page, 'Remove small.npy').click();
  await chooseFile(
    page,
    'other.npy',
    writeNpy({ shape: [128, 48], real: phantom(128, 48, 2).real }, 'float32'),
  );
  await page.getByRole('img', { name: 'other.npy' }).waitFor();
  await button(page, 'Add 1 scan').click();
  await sees(page, 'on 1 scan that it has not seen');
  await page.reload();
  await sees(page, 'on 1 scan that it has not seen');
  expect(
    (await service.client.listJobs({ path })).jobs.filter(({ type }) => type === 'comparison'),
  ).toHaveLength(2);

  await openTab(page, 'Plan');
  await button(page, 'Plan again…').click();
  await button(page, 'Discard it').click();
  await card(page, 'Make a plan').waitFor();
});

test('a spiral is planned within the limits given, and compared', async (context) => {
  const page = await visitor(context, service.server.url);
  await page.goto('/new/scans');
  await chooseFile(
    page,
    'spiral.npy',
    writeNpy({ shape: [32, 32], real: phantom(32, 32, 1).real }, 'float32'),
  );
  await field(page, 'Trajectory').selectOption('spiral');
  for (const [label, value] of Object.entries(LIMITS)) await field(page, label).fill(value);
  await field(page, 'Later scans are of').selectOption('same');
  await sees(page, '4 of 16 interleaves');
  await audit(page, 'spiral-form');
  await button(page, 'Make the plan').click();
  const plan = readPlan(await downloaded(page, button(page, 'Download the plan')));
  expect(plan).toMatchObject({
    trajectory: { type: 'spiral', maxSlew: 120 },
    angles: { length: 4 },
  });
  await audit(page, 'spiral-plan');
  await openTab(page, 'Compare');
  await sees(page, /random offsets/i);
  await photograph(page, 'spiral-compare');
});

test('a scan whose answer was lost is stored once, when it is added again', async (context) => {
  const page = await visitor(context, service.server.url);
  const path = { name: 'twice' };
  await service.client.createStudy({ body: { ...path, kind: 'kspace', shape: [32, 32] } });
  await page.goto('/studies/twice');
  await chooseFile(
    page,
    'one.npy',
    writeNpy({ shape: [32, 32], real: phantom(32, 32, 1).real }, 'float32'),
  );
  await page.getByRole('img', { name: 'one.npy' }).waitFor();
  let isLost = true;
  // The browser's own request is sent, since a file's bytes are hidden from a route.
  await page.exposeFunction('isLost', () => isLost);
  await page.evaluate(() => {
    const send = fetch;
    window.fetch = async (url, options) => {
      const response = await send(url, options);
      if (options.method === 'POST' && (await window['isLost']())) throw new TypeError('lost');
      return response;
    };
  });
  await button(page, 'Add 1 scan').click();
  await sees(page, 'The server is not answering');
  isLost = false;
  await button(page, 'Add 1 scan').click();
  await button(page, 'Add 1 scan').waitFor({ state: 'detached' });
  expect(await service.client.getStudy({ path })).toMatchObject({ scanCount: 1 });
});

test('a study that a scanner drives shows its image', async (context) => {
  const page = await visitor(context, service.server.url);
  const path = { name: 'adaptive' };
  const { measure } = scanner(phantom(64, 64, 1));
  await service.client.createStudy({ body: { ...path, kind: 'kspace', shape: [64, 64] } });
  await page.goto('/studies/adaptive');
  await sees(page, 'No scan to plan on');
  const observations = Array.from({ length: 24 }, (_, i) => ({
    line: 20 + i,
    value: measure(20 + i),
  }));
  await service.client.observe({ path, body: { observations } });
  await openTab(page, 'Image');
  await sees(page, 'From 24 measured lines.');
  await audit(page, 'image');
});
