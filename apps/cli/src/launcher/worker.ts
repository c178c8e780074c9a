import { load } from './load.js';

export default load('worker.cjs');
