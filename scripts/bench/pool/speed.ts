import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, Random, upTo } from '#numerics';
import { withInstallation } from '../setups.js';
import { peakMegabytesOf, secondsOf } from '../measuring.js';
import { dataFile, figure, peer } from '../support.js';

const [ITEMS, WORDS, WORDS_IN_AN_ITEM] = [1_000_000, 100_000, 20];
const [FIRST_LABELS, TIMED] = [200, 20];

/** Simulated documents, whose words follow Zipf's law and whose label follows their words. */
function simulatedPool(): Buffer {
  const random = new Random('million');
  const weights = random.normals(WORDS + 1);
  const lines = upTo(ITEMS).map(() => {
    const words = new Set<number>();
    while (words.size < WORDS_IN_AN_ITEM) words.add(Math.floor(WORDS ** random.uniform()));
    const sorted = Int32Array.from(words).toSorted();
    return `${sorted.reduce((total, word) => total + weights[word], 0) > 0 ? '+1' : '-1'} ${sorted.join(':1 ')}:1`;
  });
  return Buffer.from(lines.join('\n'));
}

/** Through a server: the time to store one label and get the next item, with 200 labels stored. */
function timed(file: Buffer): Promise<object> {
  const labels = file
    .toString('latin1')
    .split('\n')
    .map((line) => !line.startsWith('-'));
  return withInstallation('embedded', async (installation) => {
    const server = await installation.server();
    const [client, path] = [server.client(), { name: 'pool' }];

    const upload = await secondsOf(() =>
      client.createPool({ path, query: { unlabelled: true }, body: file }),
    );
    await client.observe({
      path,
      body: {
        observations: upTo(FIRST_LABELS).map((place) => ({
          item: place + 1,
          value: labels[place],
        })),
      },
    });
    let item = 0;
    const suggest = async (): Promise<number> =>
      (item = Number((await client.suggest({ path, body: { count: 1 } })).trials[0].item));
    const first = await secondsOf(suggest);
    const times: number[] = [];
    while (times.length < TIMED)
      times.push(
        await secondsOf(() =>
          client
            .observe({ path, body: { observations: [{ item, value: labels[item - 1] }] } })
            .then(suggest),
        ),
      );

    const copy = join(installation.folder, 'pool.libsvm');
    writeFileSync(copy, file);
    const theirs = peer<number>('least_certain_seconds', { path: copy, labelled: FIRST_LABELS });
    return {
      'upload s': figure(upload),
      'first suggestion s': figure(first),
      'median s': figure(median(times)),
      'slowest s': figure(Math.max(...times)),
      'scikit-learn s': figure(theirs),
      ratio: figure(theirs && median(times) / theirs),
      'peak MB': figure(peakMegabytesOf(server.pid)),
    };
  });
}

export async function poolSpeed(): Promise<void> {
  console.table({
    a9a: await timed(readFileSync(dataFile('classify/a9a.libsvm'))),
    'a million, simulated': await timed(simulatedPool()),
  });
}
