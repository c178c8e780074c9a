export { checkNesting, parseDocument, parseJson, parseYaml } from './documents.js';
export { FormatError } from './errors.js';
export { type Aims, assignmentTo, responseAssignment, withAims } from './sheets/aims.js';
export { type Excerpt, readExcerpt } from './sheets/excerpt.js';
export { inferFactors } from './sheets/infer.js';
export {
  type ExcerptOptions,
  excerptOptions,
  type SheetOptions,
  sheetOptions,
  type TableStudyOptions,
  tableStudyOptions,
} from './sheets/options.js';
export { type Ending, readSheet, responsesOf, type Sheet } from './sheets/read.js';
export { readingText, typedReading } from './sheets/readings.js';
export { locate, TableError } from './sheets/refusal.js';
export { readResults, readStudy, type TableStudy } from './sheets/study.js';
export { withKnownLabels } from './sheets/known-labels.js';
export { withMixture } from './sheets/mixture.js';
export { sheetOf, writeSheet } from './sheets/write.js';
export { readCsv, writeCsv } from './tables/csv.js';
export type { Table } from './tables/table.js';
export { decodeText } from './text.js';
export type { NumericArray } from './arrays/array.js';
export { bartShape, readCfl, writeCfl } from './arrays/cfl.js';
export { readNpy, writeNpy } from './arrays/npy.js';
export type { ScanFile } from './arrays/recognise.js';
export { readSlice, type Slice } from './arrays/slice.js';
export type { GreyImage } from './pictures/image.js';
export { writeMontage, type Montage } from './pictures/montage.js';
export { readPicture } from './pictures/reduced.js';
export { writeGreyPng } from './pictures/write-png.js';
export {
  asBartCoils,
  broadcastShape,
  inFileOrientation,
  type Placement,
  type Precedent,
  readScan,
  readScans,
  type ScanInFile,
  type ScanOptions,
} from './arrays/scans.js';
export {
  readMeasuredShots,
  readTrajectory,
  TRAJECTORY_UNITS,
  type TrajectoryOptions,
} from './arrays/shots.js';
export { imageFormatOf, pixelsOf, planesOf, writeImage } from './arrays/write-image.js';
export { checkPlanFits, type Plan, planFile, planOf, readPlan, shotsOfPlan } from './plan.js';
export { readTable, tableFormatOf, writeTable } from './tables/files.js';
export { asOneFile, forScanner, type ScannerOptions, scannerOptions } from './scanner/index.js';
export { type ItemFile, readItems, readPool } from './items/index.js';
export {
  type ItemOptions,
  itemOptions,
  LARGEST_POOL_MB,
  type PoolOptions,
  poolOptions,
} from './items/options.js';
export { labelIn } from './items/labels.js';
export { writeSurvey } from './items/survey.js';
export { type NetworkOptions, networkOptions, readNetwork } from './networks/study.js';
export { readEdgeList } from './networks/tables.js';
export { isGraphMl, writeEdges } from './networks/write.js';
export {
  datasetOptions,
  type FitOptions,
  fitOptions,
  readExamples,
  readQueries,
  withPredictions,
} from './models/dataset.js';
export { engineOptionsIn } from './engine-options.js';
