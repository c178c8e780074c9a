// What `import … from 'sonde/client'` offers.

export { type AnswerOf, type Client, createClient, type InputOf, type JobOf } from './client.js';
export { SondeError } from './errors.js';
export type { FollowOptions, StudyEvent } from './events.js';
export type {
  Definition,
  DefinitionInput,
  Job,
  Observation,
  Prediction,
  Problem,
  Study,
  Trial,
} from './generated/types.gen.js';
export { allPages } from './pages.js';
export type { ClientOptions, RequestOptions } from './transport.js';
