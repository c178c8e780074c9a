export { chooseBatch, type Choice, type SearchSpace } from './batch.js';
export { chooseFreeRows } from './free-rows.js';
export { type Blocks, GainTable, informationGain } from './information-gain.js';
export {
  type Aim,
  type Criterion,
  expectedImprovement,
  logExpectedImprovement,
  merit,
  mostInformative,
  varianceReduction,
} from './criteria.js';
