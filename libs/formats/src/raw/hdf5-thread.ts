// The thread that holds one HDF5 file, through NIST's h5wasm. Its browser build is used because that has a file system
// of its own, in memory: a file's external links can reach nothing on this machine.

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import * as h5 from 'h5wasm';

const PATH = '/scan.h5';

/** What its types leave to Emscripten's. */
interface Heap {
  readonly FS: { writeFile(path: string, bytes: Uint8Array, options: { canOwn: boolean }): void };
  readonly HEAPU8: Uint8Array;
  _malloc(this: void, size: number): number;
  _free(this: void, pointer: number): void;
}

export interface Opening {
  readonly bytes: Uint8Array;
  readonly port: MessagePort;
  /** Set to 1 when an answer is on the port. */
  readonly isAnswered: Int32Array;
}

export type Dataset = Pick<h5.Dataset, 'path' | 'shape' | 'metadata'>;

const { bytes, port, isAnswered } = workerData as Opening;
const library = await h5.ready;
const heap = library as unknown as Heap;
const { _malloc: allocate, _free: free } = heap;
library.activate_throwing_error_handler();
heap.FS.writeFile(PATH, bytes, { canOwn: true });

let opened: h5.File | undefined;
const file = (): h5.File => (opened ??= new h5.File(PATH, 'r'));

/** Its own `get` throws on a path that leads through anything but a group. */
function find(path: string): h5.Dataset | undefined {
  const found = path
    .split('/')
    .filter(Boolean)
    .reduce<h5.Entity | null | undefined>(
      (parent, name) =>
        parent instanceof h5.Group && parent.keys().includes(name) ? parent.get(name) : undefined,
      file(),
    );
  return found instanceof h5.Dataset ? found : undefined;
}

const answers = {
  /** At the root. */
  names: (): string[] => file().keys(),

  dataset(path: string): Dataset | undefined {
    const found = find(path);
    return found && { path, shape: found.shape, metadata: found.metadata };
  },

  /** The text of a dataset that holds one. */
  text(path: string): string | undefined {
    const found = find(path);
    const [value] = found?.metadata.total_size === 1 ? [found.value].flat() : [];
    return typeof value === 'string' ? value : undefined;
  },

  rows: ({ path }: Dataset, first: number, end: number): unknown[] =>
    find(path)!.slice([[first, end]]) as unknown[],

  /** One index of the first axis, as it lies in memory. Its own `slice` would make an array of each complex number. */
  bytesAt({ path, shape, metadata }: Dataset, index: number): Uint8Array | undefined {
    const length = (metadata.size * metadata.total_size) / shape![0];
    const [count, offset] = [shape!.with(0, 1), shape!.map((_, axis) => (axis === 0 ? index : 0))];
    const pointer = allocate(length);
    if (!pointer) return undefined;
    library.get_dataset_data(
      file().file_id,
      path,
      count.map(BigInt),
      offset.map(BigInt),
      count.map(() => 1n),
      BigInt(pointer),
    );
    const copy = heap.HEAPU8.slice(pointer, pointer + length);
    free(pointer);
    return copy;
  },
};

export type Hdf5 = typeof answers;

port.on('message', ([question, ...details]: [keyof Hdf5, ...unknown[]]) => {
  try {
    port.postMessage({ answer: (answers[question] as (...all: unknown[]) => unknown)(...details) });
  } catch (error) {
    port.postMessage({ failure: String(error) });
  }
  Atomics.store(isAnswered, 0, 1);
  Atomics.notify(isAnswered, 0);
});
parentPort!.postMessage('ready', []);
