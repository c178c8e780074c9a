// The web app in Chromium, against the real server.

import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { findChromium, launchBrowser } from '../../scripts/harness/browser.js';
import { needTool } from './tools.js';

const DESKTOP = { width: 1280, height: 860 };
const TABLET = { width: 768, height: 1024 };

/** The only rules that a theme or a width can break. */
const RULES_OF_LOOKS = ['color-contrast', 'link-in-text-block', 'scrollable-region-focusable'];

let launched: ReturnType<typeof launchBrowser> | undefined;
afterAll(async () => (await launched)?.close());

/** A fresh visitor. The test fails if a page breaks its policy, opens an alert, throws, or calls on another host. */
export async function visitor(context, url): Promise<Page> {
  needTool(context, findChromium(), 'Chromium');
  const browser = await (launched ??= launchBrowser());
  const session = await browser.newContext({ baseURL: url, viewport: DESKTOP, locale: 'en-GB' });
  const page = await session.newPage();
  page.setDefaultTimeout(120_000);
  const troubles = [];
  page.on('pageerror', (error) => troubles.push(error.stack));
  page.on('dialog', (dialog) => troubles.push(`dialog: ${dialog.message()}`));
  page.on('console', (message) => {
    if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
      troubles.push(message.text());
  });
  page.on('request', (request) => {
    if (request.url().startsWith('http') && !request.url().startsWith(url))
      troubles.push(request.url());
  });
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail') await photograph(page, 'failure');
    // Chromium complains of a plot's pictures as it tears the page down.
    const met = [...troubles];
    await session.close();
    expect(met).toEqual([]);
  });
  return page;
}

/** SONDE_TEST_PICTURES names a folder, for looking at every view. */
export async function photograph(page: Page, name) {
  const folder = process.env.SONDE_TEST_PICTURES;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
}

/** Checks the view as it stands: dark on a tablet, and light on a desktop. */
export async function audit(page: Page, name) {
  await page.locator('.state.loading').first().waitFor({ state: 'detached' });
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  for (const [colorScheme, viewport] of [
    ['dark', TABLET],
    ['light', DESKTOP],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    await page.waitForFunction(
      (theme) =>
        document.documentElement.dataset.theme === theme &&
        [...document.querySelectorAll('.plot')].every(
          (plot) => plot.getAttribute('width') === String(plot.parentElement.clientWidth),
        ),
      colorScheme,
    );
    await photograph(page, `${name}-${colorScheme}`);
    const { violations } = await page.evaluate(
      (runOnly) => window.axe.run({ resultTypes: ['violations'], runOnly }),
      colorScheme === 'dark' ? RULES_OF_LOOKS : undefined,
    );
    const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
    expect
      .soft([...found, ...(await page.evaluate(layoutFaults))], `${name}, ${colorScheme}`)
      .toEqual([]);
  }
}

/** Runs in the page. */
function layoutFaults() {
  const { scrollWidth, clientWidth } = document.documentElement;
  const faults = scrollWidth > clientWidth ? ['the page scrolls sideways'] : [];
  for (const plot of document.querySelectorAll('.plot')) {
    const frame = plot.getBoundingClientRect();
    const labels = [...plot.querySelectorAll('text')].map((label) => ({
      label,
      box: label.getBoundingClientRect(),
    }));
    for (const { label, box } of labels) {
      const beyond = Math.max(
        frame.left - box.left,
        box.right - frame.right,
        frame.top - box.top,
        box.bottom - frame.bottom,
      );
      if (beyond > 4) faults.push(`"${label.textContent}" runs off its plot`);
    }
    const level = labels.filter(
      ({ label }) => !label.getAttribute('transform')?.includes('rotate'),
    );
    level.forEach(({ label, box }, i) => {
      const other = level
        .slice(0, i)
        .find(
          (each) =>
            Math.min(
              box.right - each.box.left,
              each.box.right - box.left,
              box.bottom - each.box.top,
              each.box.bottom - box.top,
            ) > 2,
        );
      if (other) faults.push(`"${label.textContent}" overlaps "${other.label.textContent}"`);
    });
  }
  return faults;
}

export const button = (scope, name) =>
  scope.getByRole('button', { name, exact: typeof name === 'string' });
export const card = (page: Page, name) =>
  page.getByRole('region', { name, exact: typeof name === 'string' });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
export const sees = (scope, text) => scope.getByText(text).first().waitFor();

export async function openTab(page: Page, name) {
  await page.getByRole('navigation', { name: 'Study' }).getByRole('link', { name }).click();
  await page.waitForFunction((title) => document.title.startsWith(title), name);
}

export async function downloaded(page: Page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFileSync(await download.path());
}

export function chooseFile(page: Page, name, content) {
  return page
    .locator('input[type=file]')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

/** Presses Tab until the focus is on it. */
export async function tabTo(page: Page, control) {
  await control.waitFor();
  for (let presses = 0; presses < 150; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`${control} cannot be reached by keyboard`);
}
