import type { LinearMap, Workspace } from '#numerics';
import type { Operator } from './operator.js';

/** outer ∘ inner */
export function compose(space: Workspace, outer: Operator, inner: Operator): Operator {
  if (outer.inputSize !== inner.outputSize) {
    throw new RangeError(
      `cannot feed ${inner.outputSize} numbers to an operator that takes ${outer.inputSize}`,
    );
  }
  const between = space.vector(inner.outputSize);
  return {
    inputSize: inner.inputSize,
    outputSize: outer.outputSize,
    apply(input, output) {
      inner.apply(input, between);
      outer.apply(between, output);
    },
    adjoint(input, output) {
      outer.adjoint(input, between);
      inner.adjoint(between, output);
    },
  };
}

/** The same real operator on the real and on the imaginary parts. */
export function onComplex(space: Workspace, real: Operator): Operator {
  function onBothHalves(map: LinearMap, inputSize: number, outputSize: number): LinearMap {
    const [from, to] = [space.vector(inputSize), space.vector(outputSize)];
    return (input, output) => {
      for (let half = 0; half < 2; half++) {
        for (let i = 0; i < inputSize; i++) from[i] = input[half * inputSize + i];
        map(from, to);
        output.set(to, half * outputSize);
      }
    };
  }
  return {
    inputSize: 2 * real.inputSize,
    outputSize: 2 * real.outputSize,
    apply: onBothHalves(real.apply, real.inputSize, real.outputSize),
    adjoint: onBothHalves(real.adjoint, real.outputSize, real.inputSize),
  };
}

/** adjoint ∘ apply, by the operator's own shortcut if it has one. */
export function normalOf(space: Workspace, operator: Operator): LinearMap {
  if (operator.normal) return operator.normal;
  const image = space.vector(operator.outputSize);
  return (input, output) => {
    operator.apply(input, image);
    operator.adjoint(image, output);
  };
}
