import { expect, test } from 'vitest';
import type { Files } from '../support/temp-folder.js';
import { imported } from './support.js';

const POM = `<project><name>Shed</name><version>\${major}.1</version><url>https://example.org/shed</url>
<properties><major>2</major></properties><developers><developer><id>al</id></developer></developers></project>`;
const maven = (files: Files) =>
  imported({
    'pom.xml': POM,
    ...Object.fromEntries(Object.entries(files).map(([name, data]) => [`src/site/${name}`, data])),
  });

test('pages, resources and menus keep their places, and other formats are left to do', async () => {
  const site = await maven({
    'site.xml':
      '<project name="${project.name} site"><body><menu name="Use"><item name="Go" href="./a/Go.html"/></menu><menu ref="reports"/></body></project>',
    'markdown/a/Go.md': 'Title: Going\n\n<!-- MACRO{toc|fromDepth=2} -->\n\n## Why 2?\n\n![](../p.png)',
    'resources/p.png': 'p',
    'apt/b.apt.vm': 'B',
    'xdoc/c.xml': '<document/>',
  });
  expect(site.out('/a/Go.html')).toMatch(/<h1>Going<\/h1>[^]*href="#Why_2\.3F"[^]*src="\/shed\/p\.png"/);
  expect(site.config).toMatch(
    /title: 'Shed site'.*\{ title: 'Use', children: \[\{ title: 'Go', page: 'a\/Go\.md' \}\] \}/,
  );
  expect(site.report).toMatch(/b\.apt\.vm.*APT.*\/b\.html[^]*reports[^]*c\.xml.*XDoc/);
});

test('a template that prints properties goes on doing so, and one with logic is replaced by its result', async () => {
  const site = await maven({
    'markdown/a.md.vm': 'Version ${project.version}, `${major}`, ${unknown}\n## a comment\n',
    'markdown/b.md.vm': '#foreach($d in $project.developers)$esc.h$esc.h $d.id#end\n\n#parse("part.txt")',
    'markdown/part.txt': 'Of $major',
    'markdown/c.md.vm': '#if(',
  });
  expect(site.body('a.md')).toBe('Version ${site.params.project.version}, `2`, ${unknown}');
  expect(site.out('/a.html')).toContain('Version 2.1');
  expect(site.body('b.md')).toBe('## al\nOf 2');
  expect(site.report).toMatch(/content\/c\.md:1.*could not be run/);
});
