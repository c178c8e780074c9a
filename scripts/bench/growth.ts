// The three main loops, each at its usual size and at ten times that; and the command's start. All is simulated.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeNpy } from '#formats';
import { Study } from '#loop';
import { median, Random, sum, upTo } from '#numerics';
import type { Settings } from '#problems';
import { COMMAND, type Installation } from '../harness/installation.js';
import { planned } from './kspace/planned.js';
import { withInstallation } from './setups.js';
import { bestSeconds } from './measuring.js';
import { figure } from './support.js';

const USUAL_LAB = { results: 100, batch: 10, ligands: 12 };

interface Reaction {
  readonly name: string;
  readonly kind: 'factors';
  readonly factors: { name: string; levels: string[] }[];
}

function reaction(name: string, ligands: number): Reaction {
  const levels = (count: number): string[] => upTo(count).map((i) => `L${i}`);
  const factors = [ligands, 4, 4, 3, 3].map((count, i) => ({
    name: `f${i}`,
    levels: levels(count),
  }));
  return { name, kind: 'factors', factors };
}

function resultAt(settings: Settings, random: Random): { settings: Settings; value: number } {
  const parts = Object.entries(settings).map((setting) =>
    new Random(...setting.map(String)).normal(),
  );
  return { settings, value: sum(parts) + parts[0] * parts[1] + 0.1 * random.normal() };
}

function randomRuns(
  { factors }: Reaction,
  count: number,
  random: Random,
): ReturnType<typeof resultAt>[] {
  return upTo(count).map(() =>
    resultAt(
      Object.fromEntries(
        factors.map(({ name, levels }) => [name, levels[random.index(levels.length)]]),
      ),
      random,
    ),
  );
}

function labBatch({ results, batch, ligands }: typeof USUAL_LAB): number {
  const definition = reaction('lab', ligands);
  const runs = randomRuns(definition, results, new Random('lab'));
  return bestSeconds(() => {
    const study = new Study(definition);
    study.observe(runs);
    study.suggest({ count: batch });
  }, 3);
}

async function plan({ folder }: Installation, side: number): Promise<number> {
  const real = new Float64Array(side ** 2).map((_, i) => {
    const [y, x] = [i / side, i % side].map((at) => (2 * at) / side - 1);
    return Math.hypot(x, y) < 0.8 ? 2 + Math.sign(Math.sin(9 * x) * Math.sin(7 * y)) : 0;
  });
  const path = join(folder, 'scan.npy');
  writeFileSync(path, writeNpy({ shape: [side, side], real }, 'float32'));
  return (await planned([path], '--acceleration 4 --rounds 2')).seconds;
}

/** Of replicates, over 288 settings. */
async function roundTrips(installation: Installation, sizes: readonly number[]): Promise<number[]> {
  const client = (await installation.server()).client();
  const medians = [];
  for (const size of sizes) {
    const [path, random] = [{ name: `of-${size}` }, new Random('trips')];
    const definition = reaction(path.name, 2);
    await client.createStudy({ body: { ...definition, replicates: true } });
    let observations = randomRuns(definition, size, random);
    const times = [];
    for (let round = 0; round < 30; round++) {
      const start = performance.now();
      await client.observe({ path, body: { observations } });
      const { trials } = await client.suggest({ path });
      times.push((performance.now() - start) / 1000);
      observations = trials.map(({ settings }) => resultAt(settings!, random));
    }
    medians.push(median(times));
  }
  return medians;
}

function starts({ env }: Installation): object[] {
  const secondsOfNode = (args: string[]): number =>
    bestSeconds(() => execFileSync(process.execPath, args, { env, stdio: 'ignore' }), 7);
  const bare = secondsOfNode(['-e', '0']);
  execFileSync(process.execPath, [COMMAND, 'create', 'examples/coupling.yaml'], { env });
  return ['--help', 'list', 'suggest coupling'].map((command) => {
    const seconds = secondsOfNode([COMMAND, ...command.split(' ')]);
    return { command, seconds: figure(seconds), '÷ bare Node': figure(seconds / bare) };
  });
}

export async function growth(): Promise<void> {
  await withInstallation('embedded', async (installation) => {
    console.table(starts(installation));
    const usual = labBatch(USUAL_LAB);
    const pairs = {
      ...Object.fromEntries(
        Object.entries(USUAL_LAB).map(([what, count]) => [
          `a lab batch, by its ${what}`,
          [usual, labBatch({ ...USUAL_LAB, [what]: 10 * count })],
        ]),
      ),
      'a plan, by its pixels': [await plan(installation, 256), await plan(installation, 800)],
      'a round trip, by its results': await roundTrips(installation, [1000, 10_000]),
    };
    console.table(
      Object.entries(pairs).map(([loop, [small, large]]) => ({
        loop,
        'usual, s': figure(small),
        'tenfold, s': figure(large),
        ratio: figure(large / small),
      })),
    );
  });
}
