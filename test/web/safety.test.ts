import Papa from 'papaparse';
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
import { install } from '../support/setup.js';
import { coupling } from '../support/studies.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const FORMULA = '=1+1';

test('a level that looks like markup or a formula stays text, in every view and every export', async (context) => {
  const server = await (await install()).server();
  const page = await visitor(context, server.url);
  const policy = (await page.goto('/new/spreadsheet')).headers()['content-security-policy'];
  expect(policy).toContain("default-src 'none'; script-src 'self'; style-src 'self';");
  expect(policy).not.toMatch(/unsafe|\*/);

  const rows = [MARKUP, FORMULA, '__proto__'].flatMap((level, i) =>
    [1, 2, 3].map((dose) => [level, dose, 30 - 9 * i + dose * (3 - i)]),
  );
  await chooseFile(
    page,
    'odd.csv',
    Papa.unparse([['<b>kind</b>', 'constructor', '</svg>'], ...rows]),
  );
  await button(page, `Remove ${MARKUP}`).waitFor();
  await button(page, 'Start the study').click();
  await card(page, 'Best measured').waitFor();
  await server.client().suggest({ path: { name: 'odd' }, body: { count: 9, replicates: true } });

  for (const tab of ['Overview', 'Next runs', 'Results', 'Settings', 'What if', 'Effects']) {
    await openTab(page, tab);
    await page.getByText(MARKUP).first().waitFor({ state: 'attached' });
    expect(await page.locator('main img, main b').count()).toBe(0);
  }
  await card(page, 'Every combination of two').waitFor();
  await audit(page, 'markup');
  for (const title of ['Each factor alone', 'Every combination of two']) {
    const svg = String(await downloaded(page, button(page, `SVG of ${title}`)));
    expect(svg).toContain('&lt;img src=x onerror=alert(1)&gt;');
    expect(svg).not.toMatch(/<img|<b>/);
    expect(
      (await downloaded(page, button(page, `PNG of ${title}`))).subarray(1, 4).toString(),
    ).toBe('PNG');
  }
  const levels = (file) =>
    new Set(
      Papa.parse(String(file), { header: true, skipEmptyLines: true }).data.map(
        (row) => row['<b>kind</b>'],
      ),
    );
  const asText = new Set([MARKUP, `'${FORMULA}`, '__proto__']);
  expect(levels(await downloaded(page, button(page, 'CSV of Every combination of two')))).toEqual(
    asText,
  );
  await openTab(page, 'Results');
  await card(page, '9 results').waitFor();
  expect(levels(await downloaded(page, button(page, 'Download CSV')))).toEqual(asText);
});

test('where keys are on, one signs in, and a reader is offered no way to write', async (context) => {
  const installation = await install();
  const server = await installation.server();
  const page = await visitor(context, server.url);
  await server.client().createStudy({ body: coupling('closed') });
  const keyFor = async (role) =>
    JSON.parse(
      (await installation.command(['keys', 'create', `${role}r`, '--role', role, '--json'])).stdout,
    ).key;
  const [reader, writer] = [await keyFor('read'), await keyFor('write')];
  async function signIn(key) {
    await field(page, 'API key').fill(key);
    await button(page, 'Sign in').click();
  }

  await page.goto('/studies/closed/runs');
  await signIn('wrong');
  await sees(page, 'The API key is unknown, or has been revoked.');
  await audit(page, 'sign-in');
  await signIn(reader);
  await sees(page, 'No runs are waiting');
  await sees(page, 'Read only');
  expect(await button(page, 'Suggest runs').count()).toBe(0);
  await button(page, /^Sign out/).click();

  await signIn(writer);
  await page.getByRole('link', { name: 'closed' }).click();
  await page.reload();
  await openTab(page, 'Next runs');
  await button(page, 'Suggest runs').click();
  await sees(page, '8 runs to make');
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test('when the server goes away the page says so, and it recovers by itself, even offline', async (context) => {
  const server = await (await install()).server();
  const page = await visitor(context, server.url);
  await page.addInitScript(() => Object.defineProperty(navigator, 'onLine', { value: false }));
  const path = { name: 'away' };
  await server.client().createStudy({ body: coupling(path.name) });
  await page.goto('/studies/away/runs');
  await sees(page, 'No runs are waiting');
  await page.evaluate(() => dispatchEvent(new Event('offline')));
  await server.stop('SIGKILL');
  await sees(page, 'This may be out of date. The server is not answering.');
  await audit(page, 'away');
  await server.start();
  await server.client({ retrySeconds: 5 }).suggest({ path, body: { count: 2 } });
  await sees(page, '2 runs to make');
  expect(await page.getByText('This may be out of date').count()).toBe(0);
});
