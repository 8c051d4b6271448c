import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { config, site } from '../support/site.js';

const RUNAWAY = '#foreach($i in [1..100])#foreach($j in [1..100])#end#end';
const SETTINGS = { 'site.config.ts': config({ vtl: { 'limits.steps': 1000 } }) };

test.each(['build', 'check'])('%s gives up on a layout that never ends on every page', async (command) => {
  const pages = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`content/${i}.md`, '']));
  const s = site({ ...SETTINGS, ...pages, 'theme/layouts/page.vm': RUNAWAY });
  let rendered = 0;
  const onProgress = ({ stage }) => void (stage === 'rendering' && rendered++);
  const { diagnostics } = await (command === 'build' ? s.attempt({ onProgress }) : check({ dir: s.dir, onProgress }));
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringMatching(/more than 1,000 steps/)]);
  expect(rendered).toBeLessThan(5);
});

test('pages that each run away by themselves are all reported', async () => {
  const s = site({ ...SETTINGS, 'content/a.vm': RUNAWAY, 'content/b.vm': RUNAWAY, 'content/c.vm': RUNAWAY });
  await s.reports(false, /a\.vm:1: .*steps/, /b\.vm:1: .*steps/, /c\.vm:1: .*steps/);
});

test('$site.markdown pays for its work', async () => {
  const s = site({ ...SETTINGS, 'content/a.vm': '#foreach($i in [1..20])$site.markdown("a")#end' });
  await s.reports(false, /a\.vm:1: .*steps/);
});
