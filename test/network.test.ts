import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { EDGES, GENES, levelsUnder, likelyIn, tableOf } from './support/pathway.js';
import { folderWith, serve, sonde, sondeJson, words } from './support/service.js';
import { needProgram } from './support/tools.js';

const FILES = {
  'knockouts.tsv': tableOf('knockout'),
  'knockdowns.tsv': tableOf('knockdown'),
  'wild.tsv': [GENES, Object.values(levelsUnder('none'))].map((row) => row.join('\t')).join('\n'),
  'stray.tsv': tableOf('knockout').replace('"F"', '"Z"'),
  'truth.tsv': 'A\tB\t1\nB\tC\t1\nD\tE\t1\nA\tC\t0\n',
};

test.for(['a folder', 'a server'])(
  'tables laid out as DREAM4’s give a ranked network, on %s',
  async (place) => {
    const { cwd, read } = folderWith(FILES);
    const where = place === 'a server' ? ['--url', (await serve()).url] : [];
    const run = (text) => sondeJson(cwd, [...words(text), ...where]);
    await run('network init net --from wild.tsv --rows wild-type');
    expect(
      (await run('suggest net --count 2')).trials.map(({ perturbation }) => perturbation),
    ).toEqual([expect.stringMatching(/^knockout/), expect.stringMatching(/^knockout/)]);
    expect(
      (await sonde(cwd, [...words('observe net stray.tsv --rows knockouts'), ...where])).stderr,
    ).toMatch(/has no gene "Z"/);
    for (const [rows, added] of [
      ['knockouts', 6],
      ['knockdowns', 6],
      ['knockouts', 0],
    ])
      expect((await run(`observe net ${rows}.tsv --rows ${rows}`)).added).toBe(added);
    expect((await run('pending net')).trials).toEqual([]);
    expect(likelyIn(await run('report net'))).toEqual(EDGES);
    expect((await sonde(cwd, [...words('report net'), ...where])).stdout).toMatch(
      /B +represses +C +>99%/,
    );
    await run('network edges net --out edges.csv');
    expect(String(read('edges.csv')).trim().split('\n')).toHaveLength(31);
  },
);

test('GraphML keeps any name of a gene, as another parser reads it', async (context) => {
  const python = needProgram(context, 'python3');
  const server = await serve();
  const name = '<b a="1">&';
  expect(
    (
      await server.upload(
        '/net/network?rows=knockouts',
        Buffer.from(tableOf('knockout').replace('"A"', `"${name.replaceAll('"', '""')}"`)),
      )
    ).status,
  ).toBe(201);
  const candidates = [{ perturbation: 'knockout B' }];
  expect(
    (await server.post('/net/predictions', { candidates })).predictions[0].responses.C.mean,
  ).toBeCloseTo(1.6, 1);
  expect(
    (await server.post('/net/scores', { candidates })).scores[0].informationGain,
  ).toBeGreaterThan(0);
  const input = await (await fetch(`${server.url}/v1/studies/net/edges?format=graphml`)).text();
  const script = `
import json, sys, xml.etree.ElementTree as tree
graph = tree.parse(sys.stdin).find('{*}graph')
names = {node.get('id'): node[0].text for node in graph.findall('{*}node')}
print(json.dumps(sorted(f"{names[e.get('source')]} {e[1].text} {names[e.get('target')]}" for e in graph.findall('{*}edge'))))`;
  expect(JSON.parse(execFileSync(python, ['-c', script], { input, encoding: 'utf8' }))).toEqual(
    EDGES.map((edge) => edge.replace('A ', () => `${name} `)),
  );
});

test('a backtest is judged by the true edges', async () => {
  const { cwd } = folderWith(FILES);
  const { designed } = await sondeJson(
    cwd,
    words(
      'network backtest knockouts.tsv --rows knockouts --wild-type wild.tsv --truth truth.tsv --budget 6 --batch 2 --repeats 2',
    ),
  );
  expect(designed.curve[0].means.precisionRecall).toBeLessThan(1);
  expect(designed.means).toEqual({ precisionRecall: 1, iAUC: 1 });
});
