import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { config, page, site } from '../support/site.js';

test('one run reports every faulty file, and writes nothing', async () => {
  const s = site({
    'data/d.json': '{ "a": }',
    'content/a.md': page('date: 2024-02-30'),
    'content/b.md': '---\ntitle: unclosed\n',
    'content/c.vm': page('title: C', '#if($a ==)#end'),
    'content/d.md': page('layout: broken'),
    'theme/layouts/broken.vm': '#parse("gone.vm")',
  });
  await s.reports(false, /data\/d\.json:1/, /a\.md:2/, /b\.md:1/, /c\.vm:4/, /broken\.vm:1/);
  expect(existsSync(s.path('_site'))).toBe(false);
});

test('a fault in a template has its chain of calls and the page', async () => {
  const s = site({
    'content/a.md': page('title: A', 'text\n\n#outer()'),
    'theme/VM_global_library.vm': '#macro(outer)\n#parse("partials/p.vm")#end',
    'theme/partials/p.vm': '\n\n  $site.pages.get(9)',
  });
  const [{ file, line, chain, page: url }] = (await s.attempt()).diagnostics;
  expect([file, line, url]).toEqual([s.path('theme/partials/p.vm'), 3, '/a/']);
  expect(chain.map((call) => [call.file, call.line])).toEqual([
    [s.path('theme/VM_global_library.vm'), 2],
    [s.path('content/a.md'), 6],
  ]);
});

test('a warning in a layout is given once, however many pages use it', async () => {
  const s = site({ 'content/a.md': '', 'content/b.md': '', 'theme/layouts/page.vm': '$el' });
  await s.reports(true, /^warning theme\/layouts\/page\.vm:1: \$el /);
  expect(s.out('/b/')).toBe('$el');
  expect((await s.attempt({ strict: true })).ok).toBe(false);
});

test('a broken macro library does not bring a flood of unknown macros', async () => {
  const files = { 'content/a.md': '', 'theme/VM_global_library.vm': '#macro(m)', 'theme/layouts/page.vm': '#m() #m()' };
  await site(files).reports(false, /^error theme\/VM_global_library\.vm:1/);
});

test("an unfinished draft's body does not fail the build that leaves it out", async () => {
  const s = site({
    'content/a.md': page('draft: true', '#@m()\nunclosed'),
    'theme/macros/m.vm': '#macro(m)$bodyContent#end',
  });
  await s.build();
  expect((await s.attempt({ drafts: true })).ok).toBe(false);
});

test('a broken link from a template warns at its call, also where the path is worked out', async () => {
  const s = site({
    'site.config.ts': config({ warnings: { 'broken-link': 'warning' } }),
    'theme/VM_global_library.vm': '\n\n#macro(to $path)$page.link($path)#end',
    'theme/layouts/page.vm': '\n$site.link("gone.md") $page.content',
    'content/a.md': '#to("lost.md")',
    'content/b.md': '',
  });
  await s.reports(true, /^warning theme\/layouts\/page\.vm:2: The link "gone\.md"/, /library\.vm:3: .*"lost\.md"/);
  expect(s.out('/a/').trim()).toBe('/gone.md /a/lost.md');
});

test("the warnings of a home page's text are kept where the site has more pages than one list holds", async () => {
  await site({
    'site.config.ts': config({ pageSize: 1 }),
    'theme/layouts/home.vm': '$page.content',
    'content/index.md': '${page.nope}',
    'content/a.md': '',
    'content/b.md': '',
  }).reports(false, /index\.md:1: \$page\.nope is undefined/);
});

test('an absent key is not taken for the method of its name', async () => {
  const s = site({ 'content/a.vm': '$page.image $page.meta.size' });
  await s.reports(false, /\$page\.image .*If it may be absent/, /Did you mean \$page\.meta\.size\(\)/);
});

test("a method's warnings have the place of each call, and the page is rendered once", async () => {
  const s = site({
    'site.config.ts': config(
      { warnings: { 'broken-link': 'warning' } },
      'context: { counter: { next() { return (globalThis.renders = (globalThis.renders ?? 0) + 1) } } }',
    ),
    'theme/layouts/page.vm':
      '$counter.next()#foreach($n in [1..3])\n$site.link("gone${n}.md")#end\n$page.link("gone1.md")',
    'content/a.md': 'A',
  });
  const { stderr } = s.run(['build']);
  expect(stderr.match(/page\.vm:\d+:\d+(?=: warning)/g)).toEqual([...Array(3).fill('page.vm:2:7'), 'page.vm:3:7']);
  expect(s.out('/a/')).toMatch(/^1\//);
});
