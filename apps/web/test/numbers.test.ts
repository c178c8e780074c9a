import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberIn, rounded } from '../src/text/numbers.js';

test.each([
  ['1.250', 1.25],
  ['0,125', 0.125],
  [' −3,5 ', -3.5],
  ['１２', 12],
  ['1e-3', 0.001],
  ['1,250', NaN],
  ['10⁵', NaN],
  ['½', NaN],
  ['0x10', NaN],
  ['1e999', NaN],
  ['', NaN],
])('"%s" is read as %d', (text, value) => {
  expect(numberIn(text)).toBe(value);
});

test('rounding moves a value by less than a tenth of its interval, at any magnitude', () => {
  fc.assert(
    fc.property(
      fc.double({ min: -9, max: 9, noNaN: true }),
      fc.integer({ min: -12, max: 12 }),
      fc.integer({ min: 0, max: 7 }),
      (mantissa, exponent, finer) => {
        const [value, width] = [mantissa * 10 ** exponent, 3 * 10 ** (exponent - finer)];
        expect(
          Math.abs(numberIn(rounded(value, width).replaceAll('\u202F', '')) - value),
        ).toBeLessThan(0.1 * width);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
