import { test } from 'vitest';
import { expectFindings } from './support.js';

const withLayout = (layout: string) => ({ 'content/a.md': 'a', 'theme/layouts/page.vm': layout });

test.each([
  ['$math.round(1.5, 2)', /page.vm:1:23 \$math.round does not take 2 arguments\. \| .*round\(Number value\)/],
  ['$!esc.url()', /url does not take 0 arguments/],
  ['$page.link("a.md", 1)', /\$page.link\(String path\)/],
  ['$site.asset()', /\$site.asset does not take 0/],
  ['$page.date.format("yyyy", "de")', /format\(DatePattern pattern\)/],
  ['#set($x = $date.format())', /format\(Object date\) or \$date.format\(DatePattern/],
])('%s is found in a branch that never runs', async (call, finding) => {
  await expectFindings(withLayout(`#if($page.draft)${call}#end`), finding);
});

test('a call that the build meets too is reported once', async () => {
  await expectFindings(withLayout('$math.abs(1, 2)'), /abs does not take 2/);
  await expectFindings(withLayout('$query.limit([1])'), /limit does not take 1/);
});
