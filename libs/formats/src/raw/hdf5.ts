// Each HDF5 file is read on a thread of its own, which is then ended. A damaged file can send the library round
// a loop for ever, or leave it unable to read the next.

import { once } from 'node:events';
import { createRequire } from 'node:module';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { hasMagic } from '../arrays/bytes.js';
import { FormatError } from '../errors.js';
import type { Hdf5, Opening } from './hdf5-thread.js';

export type { Dataset, Hdf5 } from './hdf5-thread.js';

const MAGIC = '\x89HDF\r\n\x1a\n';
/** For one answer, which may have to unpack the whole file. */
const PATIENCE = { ms: 10_000, msPerMegabyte: 200 };

export const isHdf5 = (bytes: Uint8Array): boolean => hasMagic(bytes, MAGIC);

/** The file is open only during the work. */
export async function withHdf5<Result>(
  bytes: Uint8Array,
  work: (file: Hdf5) => Result,
): Promise<Result> {
  const { port1: port, port2 } = new MessageChannel();
  const isAnswered = new Int32Array(new SharedArrayBuffer(4));
  const thread = new Worker(createRequire(import.meta.url).resolve('#hdf5-thread'), {
    workerData: { bytes, port: port2, isAnswered } satisfies Opening,
    transferList: [port2],
  });
  const patience = PATIENCE.ms + (PATIENCE.msPerMegabyte * bytes.length) / 2 ** 20;

  const asking =
    <Question extends keyof Hdf5>(question: Question) =>
    (...details: Parameters<Hdf5[Question]>): ReturnType<Hdf5[Question]> => {
      Atomics.store(isAnswered, 0, 0);
      port.postMessage([question, ...details]);
      // The notice of the answer before may come late.
      while (Atomics.load(isAnswered, 0) === 0)
        if (Atomics.wait(isAnswered, 0, 0, patience) === 'timed-out')
          throw new FormatError('it is a damaged HDF5 file: reading it does not end');
      const { answer, failure } = receiveMessageOnPort(port)!.message as {
        answer: ReturnType<Hdf5[Question]>;
        failure?: string;
      };
      if (failure === undefined) return answer;
      throw new FormatError(
        failure.includes('truncated')
          ? 'it is cut short'
          : 'it is a damaged HDF5 file, or uses a compression other than gzip',
        { cause: failure },
      );
    };

  try {
    await once(thread, 'message');
    return work({
      names: asking('names'),
      dataset: asking('dataset'),
      text: asking('text'),
      rows: asking('rows'),
      bytesAt: asking('bytesAt'),
    });
  } finally {
    port.close();
    await thread.terminate();
  }
}
