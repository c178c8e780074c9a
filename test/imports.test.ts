import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { importFault } from '../scripts/import-rules.js';
import { repository } from './support/tools.js';

test.each([
  ['libs/design/src/batch.ts', '#inference', true],
  ['libs/design/src/batch.ts', './free-rows.js', true],
  ['libs/studies/src/store.ts', 'typeorm', true],
  ['libs/design/src/batch.ts', '#loop', false],
  ['libs/design/src/batch.ts', '#design', false],
  ['libs/design/src/batch.ts', '../../numerics/src/matrix.js', false],
  ['libs/loop/src/fit.ts', '@nestjs/common', false],
  ['libs/loop/src/fit.ts', 'node:fs', false],
  ['apps/web/src/main.tsx', '#client', true],
  ['apps/web/src/main.tsx', '#formats', false],
  ['libs/unlisted/src/index.ts', 'zod', false],
])('%s may import %s: %s', (file, specifier, allowed) => {
  expect(importFault(file, specifier) === undefined).toBe(allowed);
});

test("the package's own name imports a working library", () => {
  const program = `import { Study } from 'sonde';
    console.log(new Study({ name: 'a', kind: 'linear', dimension: 3 }).suggest().trials[0].row.length);`;
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], {
      cwd: repository,
      encoding: 'utf8',
    }),
  ).toMatch(/3/);
});
