import { expect, test } from 'vitest';
import { page, site } from '../support/site.js';

test.each([
  ['wdie', ['error unknown-layout']],
  ['post', ['warning unknown-layout']],
  ['wide.html', []],
])('layout: %s gives %j', async (layout, expected) => {
  const made = site({ 'theme/layouts/wide.vm': 'Wide', 'content/a.md': page(`layout: ${layout}`) });
  const { ok, diagnostics } = await made.attempt();
  expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual(expected);
  if (ok) expect(made.out('/a/')).toBe(layout === 'post' ? '[A]' : 'Wide');
});
