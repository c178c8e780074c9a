import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder, sonde } from './support/service.js';

/** Simulated: XPhos adds 30 to the yield and quadruples the impurity, Tuesday adds 8, and heat makes a solid. */
const RUNS = ['XPhos', 'PPh3'].flatMap((ligand) =>
  [60, 80, 100].flatMap((heat) =>
    ['Mon', 'Tue', 'Mon', 'Tue'].map((day, i) => {
      const isXPhos = ligand === 'XPhos';
      const error = (((i + heat / 20) % 3) - 1) / 2;
      const impurity = (isXPhos ? 4 : 1) * (1 + error / 20);
      const output = 30 + heat / 10 + (isXPhos ? 30 : 0) + (day === 'Tue' ? 8 : 0) + error;
      return [ligand, heat, day, output, impurity, heat > 70 ? 'yes' : 'no'].join();
    }),
  ),
);

/** Runs commands that must succeed, in a folder of these files, and gives what they print. */
function commandsOn(files: Record<string, string>) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return async (line: string, env = {}): Promise<string> => {
    const { code, stdout, stderr } = await sonde(cwd, line.split(' '), env);
    expect(code, stderr).toBe(0);
    return stdout;
  };
}

const lab = { 'lab.csv': `ligand,heat,day,yield (%),impurity,solid\n${RUNS.join('\n')}` };
const INIT =
  'init lab --from lab.csv --factors ligand,heat --block day --goal optimize --response yield';

describe.concurrent("the command's text", () => {
  test('reports the best setting, the fit, importance, effects, blocks and advice', async () => {
    const run = commandsOn(lab);
    await run(INIT);
    const report = await run('report lab');
    expect(report).toMatch(
      /^yield \(%\) +78.5 +7[\d.]+ \([\d.]+ to [\d.]+\)\nligand +XPhos +XPhos$/m,
    );
    expect(report).toMatch(/^Average over all settings.*: 5[67]/m);
    expect(report).toMatch(/(99|100)% of the variation is explained/);
    expect(report).toMatch(/^factor +importance\nligand +(99|100)% +█+$/m);
    expect(report).toMatch(/^effect +change \(%\) +90% interval\nligand=XPhos +\+1[45].* clear$/m);
    expect(report).toMatch(/^day=Tue +\+[34]/m);
    expect(report).toContain('More runs are not worth making.\nEvery setting');
    expect(report).not.toContain('intercept');
  });

  test('reports a front, and each response on its own scale', async () => {
    const run = commandsOn(lab);
    await run(
      `${INIT} --response impurity --response solid --log impurity --direction impurity=min`,
    );
    const [front, , impurity, solid] = (await run('report lab --top 2')).split('\n== ');
    expect(front).toMatch(/^observation +yield \(%\) +impurity +solid +ligand +heat$/m);
    expect(front).toMatch(/predicted:[^]*% yes \(\d+% to \d+%\) +PPh3/);
    expect(impurity).toMatch(/^impurity, on a log scale/);
    expect(impurity).toMatch(/^ligand=XPhos +×(2\.0|1\.9).* clear$/m);
    expect(solid).toMatch(/^effect +change \(probits\).*\nheat +\+/m);
    expect(solid).not.toContain('Noise');
  });

  test("shows each trial's control mark, predictions, gain, cost and lesson, within the terminal", async () => {
    const run = commandsOn({
      ...lab,
      'more.yaml': 'cost: 2.5\nreplicates: true\ncontrols: [{settings: {ligand: PPh3, heat: 60}}]',
    });
    await run(`${INIT} --response impurity --log impurity`);
    await run('revise lab more.yaml');
    const shown = await run('suggest lab --count 2 --out next.csv');
    expect(shown).toMatch(
      /^trial +ligand +heat +predicted yield \(%\) +predicted impurity +gain \(nats\) +cost +teaches most about$/m,
    );
    expect(shown).toMatch(
      /^ +1 +PPh3 +60 +control +[34][\d.]+ \(.+\) +[01]\.\d+ \(.+\) +\d\.\d\d +2\.5 +(yield|impurity): \w/m,
    );
    expect(shown).toContain('Fill in "day", "yield", "impurity", then');

    const narrow = await run('pending lab', { COLUMNS: '60' });
    expect(narrow.split('\n').filter(({ length }) => length > 60)).toEqual([]);
    expect(narrow).toMatch(/\n\ntrial .*teaches most about/);
  });

  test('ranks the first coefficient of a linear study, and no effect before any result', async () => {
    const run = commandsOn({
      'rows.yaml': 'name: rows\nkind: linear\ndimension: 2\nmodel: {noise: 0.1}',
      'rows.csv': 'x1,x2,value\n1,0,5\n0,1,0\n',
    });
    await run('create rows.yaml');
    expect(await run('report rows')).toBe('rows has no results yet. Next: sonde suggest rows\n');
    await run('observe rows rows.csv');
    expect(await run('report rows')).toMatch(/90% interval\nx1 +\+[45].* clear\nx2 /);
  });
});
