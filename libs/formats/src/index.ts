export { parseDocument, parseJson, parseYaml } from './documents.js';
export { FormatError } from './errors.js';
export { inferFactors, type InferenceOptions } from './sheets/infer.js';
export { readSheet, type Sheet } from './sheets/read.js';
export { sheetOf } from './sheets/write.js';
export { readCsv, writeCsv } from './tables/csv.js';
export type { DecimalMark } from './tables/numbers.js';
export type { Table } from './tables/table.js';
export { decodeText } from './text.js';
