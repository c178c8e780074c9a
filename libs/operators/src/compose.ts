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

/** adjoint ∘ apply, by the operator's own shortcut if it has one. */
export function normalOf(space: Workspace, operator: Operator): LinearMap {
  if (operator.normal) return operator.normal;
  const image = space.vector(operator.outputSize);
  return (input, output) => {
    operator.apply(input, image);
    operator.adjoint(image, output);
  };
}
