import { InputError } from '../errors.js';
import type { Candidate, ResultInput, Samples } from '../fields.js';
import type { AdvisedProblem } from '../problem.js';
import { refuseQualifiers } from '../results.js';
import { kspaceAdvisor } from './advisor.js';
import type { KspaceDefinition } from './definition.js';
import { storeScan } from './stored-scan.js';

export function kspaceProblem(definition: KspaceDefinition): AdvisedProblem {
  const [rows, columns] = definition.shape;

  function read({ line }: Candidate): Candidate {
    if (line === undefined || line >= rows) {
      throw InputError.at(
        ['line'],
        `${line === undefined ? 'is missing' : `is ${line}`}; it must be from 0 to ${rows - 1}`,
      );
    }
    return { line };
  }

  function readValue(value: ResultInput['value']): Samples {
    const form = `a line's value is {real, imaginary}, each a list of ${columns} numbers`;
    if (typeof value !== 'object') throw InputError.at(['value'], `is a single value, but ${form}`);
    const stray = Object.keys(value).find((key) => key !== 'real' && key !== 'imaginary');
    if (stray !== undefined) throw InputError.at(['value', stray], `is not a known field; ${form}`);
    const [real, imaginary] = ['real', 'imaginary'].map((part) => {
      const samples = value[part];
      if (Array.isArray(samples) && samples.length === columns) return samples;
      throw InputError.at(
        ['value', part],
        `${Array.isArray(samples) ? `has ${samples.length} numbers` : 'is not a list'}, but ${form}`,
      );
    });
    return { real, imaginary };
  }

  return {
    field: 'line',
    replicates: false,
    layout: {
      columns: [{ name: 'line' }],
      responses: [],
      blocks: [],
      cellsOf: ({ line }) => [line!],
      candidateOf: ([line]) => ({ line: line as number | undefined }),
    },
    read,
    readResult(input, base) {
      refuseQualifiers('kspace', input);
      return { value: input.value === undefined ? base!.value : readValue(input.value) };
    },
    readScan: (scan, count) => storeScan(definition, scan, count),
    advisor: kspaceAdvisor(definition),
  };
}
