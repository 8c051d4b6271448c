import { describe, expect, test } from 'vitest';
import { expectFindings } from '../check/support.js';
import { built, config, page, site } from '../support/site.js';

/** Three layers: theme/, which extends `middle`, which extends `base`. */
const LAYERS = {
  'site.config.ts': config({ theme: 'middle' }),
  'themes/middle/theme.json': '{ "extends": "base" }',
  'themes/base/partials/p.vm': 'base',
  'theme/layouts/page.vm': '#parse("partials/p.vm")',
  'content/a.md': page('title: A'),
};
const wrapper = (label: string) => `${label}(#parse("super:partials/p.vm"))`;

describe('super: is the file from the layers below', () => {
  test.each<[string, Record<string, string>, string]>([
    [
      'through three layers',
      { 'theme/partials/p.vm': wrapper('site'), 'themes/middle/partials/p.vm': wrapper('middle') },
      'site(middle(base))',
    ],
    ['past a layer that lacks it', { 'theme/partials/p.vm': wrapper('site') }, 'site(base)'],
    [
      'for a layout',
      { 'theme/layouts/page.vm': '(#parse("super:layouts/page.vm"))', 'themes/base/layouts/page.vm': '$page.title' },
      '(A)',
    ],
    [
      'for a computed name',
      { 'theme/partials/p.vm': '#set($name = "p")#set($file = "super:partials/${name}.vm")#parse($file)!' },
      'base!',
    ],
    ['for #include', { 'theme/partials/p.vm': '#include("super:partials/p.vm")!' }, 'base!'],
    ['in #evaluate', { 'theme/partials/p.vm': `#evaluate('#parse("super:partials/p.vm")')!` }, 'base!'],
    [
      "the macro's file, not the caller's",
      {
        'themes/middle/macros/m.vm': `#macro(m)${wrapper('macro')}#end`,
        'themes/middle/partials/p.vm': 'middle',
        'theme/partials/p.vm': '#m()',
      },
      'macro(base)',
    ],
    [
      "the block's file, not that of the macro that prints it",
      {
        'themes/base/macros/m.vm': '#macro(m)$bodyContent#end',
        'themes/middle/partials/p.vm': 'middle',
        'theme/partials/p.vm': `#@m()${wrapper('block')}#end`,
      },
      'block(middle)',
    ],
    [
      'with its macros defined once, though it has two names',
      {
        'themes/base/partials/q.vm': '#macro(q)q#end#q()',
        'theme/partials/p.vm': '#parse("super:partials/q.vm")#parse("partials/q.vm")',
      },
      'qq',
    ],
  ])('%s', async (_, files, expected) => {
    const made = await built({ ...LAYERS, ...files });
    expect(made.out('/a/')).toBe(expected);
    await expectFindings({ ...LAYERS, ...files });
  });

  test("from content/, below the site's own theme", async () => {
    const files = { ...LAYERS, 'theme/partials/p.vm': 'site', 'content/b.txt.vm': wrapper('page') };
    const made = await built({ ...files, 'themes/middle/partials/p.vm': 'middle' });
    expect(made.out('/b.txt')).toBe('page(middle)');
    made.write({ 'themes/base/layouts/page.vm': '', 'themes/base/layouts/list.vm': '' });
    made.remove('theme');
    await made.build();
    expect(made.out('/b.txt')).toBe('page(middle)');
  });

  test("where the site's theme/ is the configured theme", async () => {
    const made = await built({
      ...LAYERS,
      'site.config.ts': config(),
      'theme/theme.json': '{ "extends": "base" }',
      'theme/partials/p.vm': wrapper('site'),
      'content/b.txt.vm': wrapper('page'),
    });
    expect([made.out('/a/'), made.out('/b.txt')]).toEqual(['site(base)', 'page(base)']);
  });
});

describe('a file that no lower layer has', () => {
  test.each([
    [
      '#parse("super:partials/own.vm")',
      /own\.vm:2.*Cannot find "partials\/own\.vm" in any layer below.*nothing to wrap/,
    ],
    ['#include("super:partial/p.vm")', /own\.vm:2.*Did you mean "super:partials\/p\.vm"\?/],
    ['#parse("super:../../site.config.ts")', /own\.vm:2.*outside the template root/],
  ])('%s is an error at its place', async (text, pattern) => {
    const files = { ...LAYERS, 'theme/layouts/page.vm': '#parse("partials/own.vm")' };
    await site({ ...files, 'theme/partials/own.vm': `\n${text}` }).reports(false, pattern);
    await expectFindings({ ...files, 'theme/partials/own.vm': `\n${text}` }, pattern);
    await expectFindings({ ...files, 'theme/partials/own.vm': `#if($page.draft)\n${text}#end` }, pattern);
  });
});

test('check reads the lower file, with the variables of its caller', () =>
  expectFindings(
    {
      ...LAYERS,
      'theme/partials/p.vm': '#set($given = 1)#if($page.draft)#parse("super:partials/p.vm")$fromBase#end',
      'themes/base/partials/p.vm': '$given #set($fromBase = 1)\n$site.titel',
    },
    /base\/partials\/p\.vm:2.*title\?/,
  ));

test('vsite render gives the prefix no meaning', () => {
  const made = site({ 'a.vm': '#parse("super:b.vm")', 'b.vm': 'b' });
  expect(made.run(['render', 'a.vm']).stderr).toContain('Cannot find "super:b.vm".');
});
