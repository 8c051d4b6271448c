import { expect, test } from 'vitest';
import { page, site } from '../support/site.js';

test.each([
  ['<', '$esc.html($giant)'],
  ['<', '$esc.json($giant)'],
  ['é', '$esc.java($giant)'],
  ['é', '$esc.url($giant)'],
  ['&', '$esc.unurl($giant)'],
  ['$esc.n', '$display.br($giant)'],
  ['{0}', '$display.message($giant, 1)'],
  ['d ', '$page.date.format($giant)'],
])('a giant string of %j is refused by %s within a heap of 512 MB', (unit, call) => {
  const { status, stderr } = site({
    'content/a.md': page('date: 2024-03-01'),
    'theme/layouts/page.vm': `#set($unit = "${unit}")#set($count = 30000000 / $unit.length())#set($giant = $unit.repeat($count))${call}`,
  }).run(['build'], { NODE_OPTIONS: '--max-old-space-size=512' });
  expect(stderr).toMatch(/page\.vm:1:\d+: error: .*which is the limit/);
  expect(status).toBe(1);
});
