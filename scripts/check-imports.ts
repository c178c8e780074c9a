// Checks the direction of every import in apps/ and libs/. Run it from the repository's root.

import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { importFault } from './import-rules.js';

const files = ts.sys
  .readDirectory('.', ['.ts', '.tsx'], undefined, ['apps/*/src', 'libs/*/src'])
  .map((file) => file.replace(/^\.\//, ''));
const faults = files.flatMap((file) =>
  ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.flatMap(({ fileName }) => {
    const fault = importFault(file, fileName);
    return fault ? [`${file} imports ${fileName}: ${fault}`] : [];
  }),
);

console.log(
  faults.length > 0 ? faults.join('\n') : `Imports point the right way in ${files.length} files.`,
);
process.exitCode = faults.length > 0 || files.length === 0 ? 1 : 0;
