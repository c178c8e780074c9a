import type { Workspace } from '#numerics';
import { onComplex } from './compose.js';
import type { Operator } from './operator.js';

/** The complex operator real + i·imaginary, from two real ones of the same shape, dense or sparse. */
export function fromParts(space: Workspace, real: Operator, imaginary: Operator): Operator {
  const [first, second] = [onComplex(space, real), onComplex(space, imaginary)];
  const [forwardPart, adjointPart] = [
    space.vector(first.outputSize),
    space.vector(first.inputSize),
  ];
  return {
    inputSize: first.inputSize,
    outputSize: first.outputSize,
    apply(input, output) {
      first.apply(input, output);
      second.apply(input, forwardPart);
      addTimesI(output, 1, forwardPart);
    },
    adjoint(input, output) {
      first.adjoint(input, output);
      second.adjoint(input, adjointPart);
      addTimesI(output, -1, adjointPart);
    },
  };
}

/** target += sign·i·source */
function addTimesI(target: Float64Array, sign: number, source: Float64Array): void {
  const half = target.length / 2;
  for (let k = 0; k < half; k++) {
    target[k] -= sign * source[half + k];
    target[half + k] += sign * source[k];
  }
}
