import { atUncertainInput, type Predictor } from '#inference';
import { type Matrix, upTo } from '#numerics';
import { chunksOf, type Gaussian } from '#problems';

const CHUNK = 1000;

/** One output of a model's part, in standard units. */
export interface Output {
  /** The variance of a measurement. */
  readonly noise: number;
  /** For each row. */
  readonly latents: readonly Gaussian[];
}

/** The rows have all the model's inputs, each of which may be blurred by a variance. One pass serves every output. */
export function outputsAt(
  predictor: Predictor,
  rows: Matrix,
  inputVariances?: readonly number[],
): Output[] {
  const { basis, noise } = predictor.fitted;
  const own = rows.columnsAt(basis.inputs);
  const blur = Float64Array.from(basis.inputs, (k) => inputVariances?.[k] ?? 0);
  const latents = blur.some(Boolean)
    ? upTo(own.rows).map((i) => atUncertainInput(predictor, own.row(i), blur))
    : chunksOf(own.rows, CHUNK).flatMap((range) => {
        const { means, variances } = predictor.at(own.rowRange(...range));
        return Array.from(variances, (variance, i) =>
          noise.map((row, v) => ({ mean: means.get(i, v), variance: row[v] * variance })),
        );
      });
  return noise.map((row, v) => ({ noise: row[v], latents: latents.map((each) => each[v]) }));
}
