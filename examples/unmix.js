// Which of twelve dyes are in a sample, and how much of each? Sonde chooses each wavelength to measure. All is simulated.
//
//   node examples/unmix.js

import { Study } from 'sonde';

const NOISE = 0.003;
const peaks = Array.from({ length: 12 }, (_, dye) => 420 + 22 * dye);
const wavelengths = Array.from({ length: 151 }, (_, i) => 400 + 2 * i);
const amounts = [0, 0, 0.8, 0, 0, 0, 0, 0.3, 0.5, 0, 0, 0];

// A row holds each pure dye's absorbance at one wavelength. Absorbances add up.
const rows = wavelengths.map((nm) => peaks.map((peak) => Math.exp(-(((nm - peak) / 25) ** 2))));

const study = new Study({
  name: 'dyes',
  kind: 'linear',
  dimension: peaks.length,
  coefficients: peaks.map((peak) => `dye ${peak}`),
  candidates: rows.map((row) => ({ row })),
  model: { engine: 'rectified', noise: NOISE },
});

for (let run = 0; run < 14; run++) {
  const [{ id, row = [] }] = study.suggest({ count: 1 }).trials;
  const absorbance = row.reduce((total, pure, dye) => total + pure * amounts[dye], 0);
  study.observe([{ trial: id, value: absorbance + NOISE * Math.sin(1000 * id) }]);
  console.log(
    `Measured at ${wavelengths[rows.findIndex((each) => each.join() === row.join())]} nm`,
  );
}

for (const [dye, { name, mean, sd }] of study.posterior().coefficients.entries())
  console.log(`${name}: ${mean.toFixed(2)} ± ${sd.toFixed(2)}, truly ${amounts[dye]}`);
