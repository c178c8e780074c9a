// Plays the laboratory for the coupling example: fills the empty yields of a sheet with simulated ones.
//
//   node examples/simulate.js next.csv

import { readFileSync, writeFileSync } from 'node:fs';
import Papa from 'papaparse';

/** @type {Record<string, number>} */
const EFFECTS = { XPhos: 16, SPhos: 8, PPh3: -14, dppf: -10, K2CO3: 0, Cs2CO3: 5, KOAc: -5 };
const NOISE = 2;

/**
 * Heat helps, and helps XPhos most. Concentration does nothing.
 * @param {Record<string, string>} run
 * @returns {number}
 */
function simulatedYield({ ligand, base, temperature }) {
  const heat = (Number(temperature) - 100) / 20;
  const noise =
    NOISE * Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());
  return 45 + EFFECTS[ligand] + EFFECTS[base] + heat * (ligand === 'XPhos' ? 18 : 6) + noise;
}

const [path] = process.argv.slice(2);
if (!path) {
  console.error('Usage: node examples/simulate.js SHEET');
  process.exit(1);
}
/** @type {Papa.ParseResult<Record<string, string>>} */
const { data: runs } = Papa.parse(readFileSync(path, 'utf8'), {
  header: true,
  skipEmptyLines: true,
});
const open = runs.filter((run) => !run.yield);
for (const run of open) run.yield = simulatedYield(run).toFixed(1);
writeFileSync(path, `${Papa.unparse(runs, { newline: '\n' })}\n`);
console.log(`Filled in ${open.length} simulated yields.`);
