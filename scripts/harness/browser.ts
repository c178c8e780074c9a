import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { MissingProgram } from './servers.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** SONDE_CHROMIUM names one that is not on the PATH. */
export function findChromium(): string | undefined {
  const { SONDE_CHROMIUM, PATH = '' } = process.env;
  const places = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (SONDE_CHROMIUM ? [SONDE_CHROMIUM] : places).find(existsSync);
}

export function launchBrowser(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new MissingProgram('Chromium is not installed');
  return chromium.launch({ executablePath, args: ['--disable-gpu'] });
}
