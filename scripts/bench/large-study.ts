// Usage: large-study.js BACKEND GOAL RESULTS. Times a batch of 96 for a simulated study of 30 factors.

import { Study } from '#loop';
import { Random, selectBackend, sum } from '#numerics';
import { bestSeconds } from './measuring.js';
import { figure } from './support.js';

const [backend, goal, results] = process.argv.slice(2);
selectBackend(backend);

const random = new Random(1);
// 5²⁴·4⁶ = 2.4·10²⁰ combinations.
const factors = Array.from({ length: 30 }, (_, i) => ({
  name: `f${i}`,
  levels: ['a', 'b', 'c', 'd', 'e'].slice(0, i < 24 ? 5 : 4),
}));
const effects = factors.map(({ levels }, i) =>
  random.normals(levels.length).map((z) => z / (1 + i)),
);
const study = new Study({ name: 'large', kind: 'factors', factors, goal: goal as 'learn' });
study.observe(
  Array.from({ length: Number(results) }, () => {
    const picks = factors.map(({ levels }) => random.index(levels.length));
    const parts = picks.map((pick, i) => effects[i][pick]);
    return {
      settings: Object.fromEntries(factors.map(({ name, levels }, i) => [name, levels[picks[i]]])),
      value: sum(parts) + parts[0] * parts[1] + 0.1 * random.normal(),
    };
  }),
);

const seconds = figure(bestSeconds(() => study.suggest({ count: 96 }), 1));
console.log(
  JSON.stringify({ seconds, 'peak MB': Math.round(process.resourceUsage().maxRSS / 1024) }),
);
