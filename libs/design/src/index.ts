export { chooseBatch, type Choice, type SearchSpace } from './batch.js';
export { bestOf, blend, type Criterion, mostInformative, varianceReduction } from './criteria.js';
export { chooseFreeRows } from './free-rows.js';
export { expectedImprovement, logExpectedImprovement } from './improvement.js';
export { gainOf, Outlook } from './outlook.js';
export {
  bestOutcomes,
  isFront,
  merit,
  type Outcome,
  soughtAmong,
  utility,
  violation,
  type Wish,
} from './wishes.js';
