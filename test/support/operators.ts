import { Matrix as Oracle } from 'ml-matrix';

/** The matrix of a linear map, column by column. The output starts dirty, as it may in use. */
export function denseForm(space, map, inputSize, outputSize) {
  const [input, output] = [space.vector(inputSize), space.vector(outputSize)];
  const columns = Array.from({ length: inputSize }, (_, j) => {
    input.fill(0)[j] = 1;
    map(input, output.fill(NaN));
    return [...output];
  });
  return new Oracle(columns).transpose();
}
