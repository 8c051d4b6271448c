import { expect, test } from 'vitest';
import { imported } from './support.js';

test('the summary decides what is published, and in which order', async () => {
  const site = await imported({
    'book.toml': '[book]\ntitle = "Shed"\n[output.html.redirect]\n"/old/a.html" = "../Tools/saw.html"',
    'src/SUMMARY.md':
      '# Summary\n\n[Start](README.md)\n\n# Part\n\n- [Tools](./Tools/README.md)\n  - [Saws](Tools/saw.md)\n- [Later]()\n',
    'src/README.md': '# Start\n\n[Tools](Tools/README.md) [Saw](Tools/saw.html)',
    'src/Tools/README.md': '# Tools',
    'src/Tools/saw.md': '# Saw\n\n![](saw.png)',
    'src/Tools/saw.png': 'x',
    'src/unlisted.md': '# No',
  });
  expect(site.urls).toEqual(['/', '/Tools/', '/Tools/saw.html']);
  expect(site.config).toContain(
    "sidebar: [ 'index.md', { title: 'Part', children: [ { page: 'Tools/index.md', children: [{ title: 'Saws', page: 'Tools/saw.md' }] }, { title: 'Later' }, ], }, ]",
  );
  expect(site.body('index.md')).toContain('[Tools](Tools/index.md) [Saw](Tools/saw.html)');
  expect(site.out('/old/a.html')).toContain('url=/Tools/saw.html');
  expect(site.problems).toEqual([]);
});

test.each([
  ['```\n{{#include ../a.rs:2}}\n```', '```\n// ANCHOR: b\n```'],
  ['```\n{{#include ../a.rs::1}} {{#include ../a.rs:9:}}\n```', '```\none nine\n```'],
  ['```rust\n{{#rustdoc_include ../a.rs:b}}\n```', '```rust\nthree\nseven\n```'],
  ['{{#include ../a.rs:b}}', 'three'],
  ['`\\{{#include a.rs}}`', '`{{#include a.rs}}`'],
  ['- A\n  ```rust,ignore\n  # fn main() {\n  #[a]\n  ## b\n  #\n  ```', '- A\n  ```rust,ignore\n  #[a]\n  # b\n  ```'],
  ['```sh\n# kept\n```', '```sh\n# kept\n```'],
  ['<div class="warning">\n\nHot.\n\n</div>', '> [!WARNING]\n> Hot.'],
  ['```admonish tip title="Dry"\nFirst.\n```', '> [!TIP] Dry\n> First.'],
])('%j', async (before, after) => {
  const site = await imported({
    'book.toml': '',
    'src/SUMMARY.md': '- [A](a.md)',
    'src/a.md': before,
    'a.rs': 'one\n// ANCHOR: b\nthree\n// ANCHOR_END: b\nfive\n// ANCHOR: b\nseven\n// ANCHOR_END: b\nnine\n',
  });
  expect(site.body('a.md')).toBe(after);
});
