import { type LearnerName, learners, type Refusal, type TableShape } from '#inference';
import { InputError, type Path, quoteAll } from '../errors.js';
import { parse } from '../parse.js';

export type EngineOptions = Readonly<Record<string, string | number | boolean>>;

export function checkDesigns(engine: LearnerName | undefined): void {
  const reason = engine && learners[engine].cannotDesign;
  if (reason) throw InputError.at(['model', 'engine'], `${engine} cannot drive a study: ${reason}`);
}

/** Throws an InputError, under `at`, that names the engine or the option which does not apply. */
export function checkChoice(
  engine: LearnerName | undefined,
  options: EngineOptions = {},
  refusalOf: TableShape | (() => Refusal | undefined),
  at: Path = [],
): void {
  const given = Object.keys(options);
  if (!engine) {
    if (given.length > 0)
      throw InputError.at([...at, 'options', given[0]], 'needs an engine to be named');
    return;
  }
  const learner = learners[engine];
  const own = Object.keys(learner.options.shape);
  const stray = given.find((name) => !own.includes(name));
  if (stray !== undefined)
    throw InputError.at(
      [...at, 'options', stray],
      `does not apply to ${engine}, ${own.length > 0 ? `whose options are ${quoteAll(own)}` : 'which has no options'}`,
    );
  try {
    parse(learner.options, options);
  } catch (error) {
    throw new InputError(
      (error as InputError).faults.map(({ path, message }) => ({
        path: [...at, 'options', ...path],
        message,
      })),
    );
  }
  const { option, reason } =
    (typeof refusalOf === 'function' ? refusalOf() : learner.refusal(refusalOf, options)) ?? {};
  if (reason)
    throw option && Object.hasOwn(options, option)
      ? InputError.at([...at, 'options', option], reason)
      : InputError.at([...at, 'engine'], `${engine} cannot be used: ${reason}`);
}

/** Stands for a definition that names no engine. */
export const DEFAULT_ENGINE = 'default';

type ModelFields = Readonly<Record<string, unknown>>;

export interface EngineChange {
  readonly engine?: string;
  readonly options?: EngineOptions;
  readonly model?: ModelFields;
}

/** The model under another engine. It keeps the noise, and whatever else that engine can take. */
export function modelUnder(model: ModelFields | undefined = {}, engine?: string): ModelFields {
  if (!engine || engine === (model.engine ?? DEFAULT_ENGINE)) return model;
  const {
    engine: _engine,
    options: _options,
    variances: _variances,
    maxIterations: _most,
    noise,
    ...rest
  } = model;
  const isKernel = Object.hasOwn(learners, engine) && !learners[engine as LearnerName].isLinear;
  return {
    ...(engine !== DEFAULT_ENGINE && { engine }),
    ...(noise !== undefined && { noise }),
    ...(!isKernel && rest),
  };
}

export function editedModel(
  before: ModelFields | undefined,
  { engine, options, model }: EngineChange,
): { model?: ModelFields } {
  if (!engine && !options) return {};
  return {
    model: {
      ...(model ?? modelUnder(before, engine)),
      ...(engine && engine !== DEFAULT_ENGINE && { engine }),
      ...(options && { options }),
    },
  };
}
