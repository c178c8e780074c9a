import { InputError } from '../errors.js';
import type { Candidate, ResultInput, Samples } from '../fields.js';
import type { AdvisedProblem } from '../problem.js';
import { refuseQualifiers } from '../results.js';
import { kspaceAdvisor, shotsIn } from './advisor.js';
import { geometryOf, type KspaceDefinition } from './definition.js';
import { storeScan } from './stored-scan.js';
import { fieldOf, schemeOf } from './trajectories/index.js';

export function kspaceProblem(definition: KspaceDefinition): AdvisedProblem {
  const { count, samples: perCoil, noun } = schemeOf(geometryOf(definition));
  const { coils } = definition;
  const field = fieldOf(definition.trajectory);

  function read({ [field]: shot }: Candidate): Candidate {
    if (shot === undefined || shot >= count)
      throw InputError.at(
        [field],
        `${shot === undefined ? 'is missing' : `is ${shot}`}; it must be from 0 to ${count - 1}`,
      );
    return { [field]: shot };
  }

  function readValue(value: ResultInput['value']): Samples {
    const length = coils * perCoil;
    const form = `the value of each ${noun} is {real, imaginary}, each a list of ${length} numbers${coils > 1 ? `: ${perCoil} for one coil after another` : ''}`;
    if (typeof value !== 'object') throw InputError.at(['value'], `is a single value, but ${form}`);
    const stray = Object.keys(value).find((key) => key !== 'real' && key !== 'imaginary');
    if (stray !== undefined) throw InputError.at(['value', stray], `is not a known field; ${form}`);
    const [real, imaginary] = ['real', 'imaginary'].map((part) => {
      const samples = value[part];
      if (Array.isArray(samples) && samples.length === length) return samples;
      throw InputError.at(
        ['value', part],
        `${Array.isArray(samples) ? `has ${samples.length} numbers` : 'is not a list'}, but ${form}`,
      );
    });
    return { real, imaginary };
  }

  return {
    field,
    replicates: false,
    layout: {
      columns: [{ name: field }],
      responses: [],
      blocks: [],
      cellsOf: (candidate) => shotsIn([candidate]),
      candidateOf: ([shot]) => ({ [field]: shot }),
    },
    read,
    readResult(input, base) {
      refuseQualifiers('kspace', input);
      return { value: input.value === undefined ? base!.value : readValue(input.value) };
    },
    readScan: (scan, stored) => storeScan(definition, scan, stored),
    advisor: kspaceAdvisor(definition),
  };
}
