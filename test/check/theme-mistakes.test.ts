// Mistakes in a theme, or in the use of one, that would otherwise be silent or be reported far from their cause.
import { test } from 'vitest';
import { config, page } from '../support/site.js';
import { expectFindings } from './support.js';

const SITE = {
  'content/a.md': page('title: A'),
  'theme/VM_global_library.vm': [
    '#macro(card $item)$item.title $!item.note#end',
    '#macro(label $item)$!item.title#end',
    '#macro(box)<div>$bodyContent</div>#end',
    '#macro(frame)#box()#end',
  ].join('\n'),
};
const layout = (text: string) => ({ ...SITE, 'theme/layouts/page.vm': text });
const body = (text: string) => ({ ...SITE, 'content/a.md': page('title: A', text) });

test.each([
  ['#card()', /page\.vm:1:1 #card takes 1 argument/],
  ['#box()', /page\.vm:1:1 #box prints a body, but this call has none.*#@box/],
  ['#@card($page)Lost#end', /page\.vm:1:1 #card prints no body/],
  ['#set($a = $page.title || "a.png")$a', /never a default.*\$display\.alt\(\$page\.title, "a\.png"\)/],
  ['#set($a = $page.cover || "a.png")$a', /true or false/],
  ['$page.title | upper', /no filters/],
  ['<script>\nid = "{{ page.id }}";</script>', /page\.vm:2:7 This is not VTL.*\{\{ page\.id \}\}/],
  ['<script type="application/ld+json">{"a": {{ site.title }}}</script>', /This is not VTL/],
  ['#if($jekyll.environment == "production")x#end', /\$site\.mode == "build"/],
  ['$page.id', /use \$page\.url/],
])('%s is reported once', (text, pattern) => expectFindings(layout(text), pattern));

test.each([
  '#label() #card($page) #@box()x#end #@frame()x#end',
  '#set($a = $page.draft || $page.hasMore)$a',
  '<script type="text/x-template"><a title="{{ page.title }}"></a></script>',
  '<script>t = "<b>{{ page.title }}</b>"; #[[u = "{{ page.url }}"]]#</script>',
])('%s is no mistake', (text) => expectFindings(layout(text)));

test('a body that is missing or unused is reported at the call in Markdown', async () => {
  await expectFindings(body('#box()'), /a\.md:4:1 #box prints a body/);
  await expectFindings(body('#@card($page)\nLost\n#end'), /a\.md:4:1 #card prints no body/);
});

test('an override that parses its own name is pointed to super:', async () => {
  const files = {
    ...layout('#parse("partials/head.vm")'),
    'site.config.ts': config({ theme: './base' }),
    'theme/partials/head.vm': '#parse("partials/head.vm")',
  };
  await expectFindings({ ...files, 'base/partials/head.vm': '' }, /Did you mean "super:partials\/head\.vm"\?/);
  await expectFindings({ ...files, 'base/partials/other.vm': '' }, /parses itself/);
});

test("a typo for one of the theme's params is found, unless the site reads that name", async () => {
  const withParams = (params: object, text = '') => ({
    ...layout(text),
    'site.config.ts': config({ theme: './base', params }),
    'base/theme.json': '{ "params": { "showBeds": true, "hero": { "heading": "A" } } }',
  });
  await expectFindings(withParams({ showbeds: false }), /site\.config\.ts.*Did you mean "showBeds"\?/);
  await expectFindings(withParams({ hero: { haeding: 'B' } }), /Did you mean "heading"\?/);
  await expectFindings(withParams({ showbeds: false, motto: 'A' }, '$site.params.showbeds'));
});

test("a translation in Hugo's nested form is reported", () =>
  expectFindings(
    { ...SITE, 'theme/i18n/en.yaml': 'Next:\n  other: On\n' },
    /en\.yaml The translation of "Next" is not used/,
  ));
