// npm run picture: makes the README's picture, by opening the simulated example and pressing its button.

import { launchBrowser } from './harness/browser.js';
import { Installation } from './harness/installation.js';

const PATH = 'docs/overview.png';

const browser = await launchBrowser();
const installation = await Installation.start('embedded');
try {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 800 },
    deviceScaleFactor: 1.5,
  });
  await page.goto((await installation.server()).url);
  await page.getByRole('button', { name: 'Open the lab study' }).click();
  await page.getByRole('button', { name: 'Simulate results' }).click();
  await page.getByRole('button', { name: 'Simulate more results' }).waitFor({ timeout: 120_000 });
  await page.reload();
  await page.getByRole('region', { name: 'What matters most' }).waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: PATH, fullPage: true });
  console.log(`Wrote ${PATH}.`);
} finally {
  await Promise.all([browser.close(), installation.close()]);
}
