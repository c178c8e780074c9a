import { createClient, type DefinitionInput, type InputOf, SondeError } from '#client';
import { bartShape, isGraphMl, TableError, tableFormatOf } from '#formats';
import { InputError } from '#problems';
import { notify } from '../terminal.js';
import type { Services } from './index.js';

const TOLD_EVERY_MS = 60_000;

/** The services of a server. The key comes from SONDE_KEY, since a flag would show in the list of processes. */
export function remoteServices(url: string, retrySeconds: number = 10): Services {
  let lastTold = 0;
  const client = createClient({
    url,
    key: process.env.SONDE_KEY?.trim(),
    retrySeconds,
    headers: { prefer: 'wording=flags' },
    onRetry({ message }) {
      if (Date.now() - lastTold < TOLD_EVERY_MS) return;
      lastTold = Date.now();
      notify([`${message.replace(/\.$/, '')}. Trying again.`]);
    },
  });

  return {
    studies: {
      create: (definition) => client.createStudy({ body: definition as DefinitionInput }),
      get: (name) => client.getStudy({ path: { name } }),
      progress: (name) => client.getProgress({ path: { name } }),
      revise: (name, body) =>
        client.reviseStudy({ path: { name }, body } as InputOf<'reviseStudy'>),
      mark: (name, state) => client.markStudy({ path: { name }, body: { state } }),
      delete: (name) => client.deleteStudy({ path: { name } }),
    },
    trials: {
      suggest: (name, body, { timeBudget } = {}) =>
        client.suggest({ path: { name }, body }, { timeBudget }),
      close: async (name, trials, status, reason) =>
        (await client.endTrials({ path: { name }, body: { trials: [...trials], status, reason } }))
          .trials,
    },
    leases: {
      renew: (name, trial, seconds) =>
        client.renewLease({ path: { name, trial }, body: { seconds } }),
    },
    observations: {
      observe: (name, body) => aboutInput(client.observe({ path: { name }, body })),
      get: (name, observation) => client.getObservation({ path: { name, observation } }),
      borrow: (name, from) => client.borrow({ path: { name }, body: { from: [...from] } }),
      correct: (name, observation, body) => client.correct({ path: { name, observation }, body }),
      retract: (name, observation, reason) =>
        client.retract({ path: { name, observation }, query: { reason } }),
    },
    scans: {
      list: (name) => client.listScans({ path: { name } }),
      plan: (name) => client.getPlan({ path: { name } }),
      add(name, { bytes, header }, options) {
        const { slice, sliceAxis, phaseAxis, coilAxis, matrix } = options;
        const switches = (['kspace', 'kspace3d', 'asSensitivities', 'heldOut'] as const).filter(
          (each) => options[each],
        );
        const query = {
          ...Object.fromEntries(switches.map((each) => [each, 'true'])),
          slice,
          sliceAxis,
          phaseAxis,
          coilAxis,
          matrix: matrix?.join(),
          dimensions: header && bartShape(header).join(),
        };
        return aboutInput(client.addScan({ path: { name }, query, body: bytes }));
      },
    },
    pools: {
      create: (name, body, query) => aboutInput(client.createPool({ path: { name }, query, body })),
      addFile: (name, body, query) =>
        aboutInput(client.addItemFile({ path: { name }, query, body })),
      item: (name, id) => client.getItem({ path: { name }, query: { id } }),
      predictions: (name, fileName) =>
        bytesOf(
          client.getPoolPredictions({ path: { name }, query: { format: tableFormatOf(fileName) } }),
        ),
    },
    networks: {
      create: (name, body, query) =>
        aboutInput(client.createNetwork({ path: { name }, query, body })),
      edges: (name, fileName, least) =>
        bytesOf(
          client.getEdges({
            path: { name },
            query: { format: isGraphMl(fileName) ? 'graphml' : tableFormatOf(fileName), least },
          }),
        ),
    },
    models: { compareOnStudy: (name) => client.compareEngines({ path: { name } }) },
    questions: {
      posterior: (name) => client.getPosterior({ path: { name } }),
      comparison: (name) => client.getComparison({ path: { name } }),
      async image(name) {
        const { image, uncertainty, ...rest } = await client.getPicture({ path: { name } });
        return {
          ...rest,
          image: Float64Array.from(image),
          uncertainty: Float64Array.from(uncertainty),
        };
      },
    },
    lists: {
      studies: (query) => client.listStudies({ query }),
      trials: (name, query) => client.listTrials({ path: { name }, query }),
      observations: (name, query) => client.listObservations({ path: { name }, query }),
    },
    sheets: {
      create: (name, body, query) =>
        aboutInput(client.createFromTable({ path: { name }, query, body })),
      observe: (name, body, query) =>
        aboutInput(client.observeSheet({ path: { name }, query, body })),
      previewResults: (name, body, query) => client.previewSheet({ path: { name }, query, body }),
    },
    transfer: {
      export: async (name) =>
        (await client.exportStudy({ path: { name } })).body!.pipeThrough(new TextDecoderStream()),
      import: (body, name) => aboutInput(client.importStudy({ query: { name }, body })),
    },
    jobs: {
      list: (name, query) => client.listJobs({ path: { name }, query }),
      cancel: (id) => client.cancelJob({ path: { id } }),
    },
  };
}

async function bytesOf(answer: Promise<Response>): Promise<Uint8Array> {
  return new Uint8Array(await (await answer).arrayBuffer());
}

/** A refusal of a file's contents, as the local services throw it. */
async function aboutInput<Answer>(answer: Promise<Answer>): Promise<Answer> {
  try {
    return await answer;
  } catch (error) {
    if (!(error instanceof SondeError) || error.status !== 422) throw error;
    const faults =
      error.problem.errors?.map(({ field, detail }) => ({
        path: field ? [field] : [],
        message: detail,
      })) ?? [];
    throw error.problem.notices
      ? new TableError(faults, error.problem.notices)
      : new InputError(faults);
  }
}
