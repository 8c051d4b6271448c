import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { page, yamlPage } from './support.js';

describe('finding front matter', () => {
  test.each([
    '---\ntitle: A\n---\nBody',
    '\n \n---\ntitle: A\n---\nBody',
    '--- \ntitle: A\n---\t\nBody',
    '---\ntitle: A # a comment\n...\nBody',
    '---\n  title: A\n---\nBody',
    '---yaml\ntitle: >-\n  A\n---\nBody',
    '+++\ntitle = "A"\n+++\nBody',
    '---toml\ntitle = "A"\n---\nBody',
    '---JSON\n{ "title": "A" }\n---\nBody',
    '---\n{ "title": "A" }\n---\nBody',
    '{\n  "title": "A" /* } */\n}\nBody',
  ])('%j has a title and a body', (text) => {
    const { meta, body, said } = page(text);
    expect({ meta, body, said }).toEqual({ meta: { title: 'A' }, body: 'Body', said: [] });
  });

  test.each(['', 'Text\n\n---\na: b\n---\n', '---\n\nText after a rule', '{{< note >}}', '{ not JSON }', '-----\n'])(
    '%j is all body',
    (text) => expect(page(text)).toMatchObject({ bodyOffset: 0, said: [] }),
  );

  test('it may be empty, and so may the body', () => {
    expect(page('---\n---\nBody')).toMatchObject({ body: 'Body', said: [] });
    expect(page('---\n# title: Later\n---\nBody')).toMatchObject({ body: 'Body', said: [] });
    expect(page('---\ntitle: A\n---')).toMatchObject({ meta: { title: 'A' }, body: '' });
  });

  test('an anchor that is used is no typo', () => {
    expect(yamlPage('title: &t A\nalso: *t')).toMatchObject({ meta: { title: 'A', also: 'A' }, said: [] });
  });

  test('a line that only starts like a fence does not close it', () => {
    expect(yamlPage('title: A\n---b: 1').meta).toEqual({ title: 'A', '---b': 1 });
  });

  test('the template of a JSON file keeps its opening brace', () => {
    expect(page('{ "name": "$site.title" }', '/c/manifest.json.vm')).toMatchObject({ bodyOffset: 0, said: [] });
  });
});

describe('faults', () => {
  test.each([
    ['title: One: two', /^error 2:11 .*colon.* Write title: "One: two"$/],
    ['title: [WIP] Plan\nb: 1', /^error 2:8 .* Write title: "\[WIP\] Plan"$/],
    ['title: @home', /^error 2:8 .* Write title: "@home"$/],
    ['title: *Bold* start', /^error 2:8 .*must be in quotes/],
    ["title: 'It's'\nb: 1", /^error 2:11 .* Write title: "It's"$/],
    ['title: "Open\nb: 1\nc: 2', /^error 2:8 This quote is never closed/],
    ['title: "Open\nb: "x"\nc: 2', /^error 2:8 This quote is never closed/],
    ['tags: [a, b\nb: 1', /^error 2:7 This bracket is never closed/],
    ['title:Hello', /^error 2:6 A space must follow/],
    ['a: 1\ntitle:Hello\nb: 2', /^error 3:6 A space must follow/],
    ['a: 1\ntitle:\u00A0Hello\nb: 2', /^error 3:7 .*no-break/],
    ['title = "Hello"', /^error 2:7 .*between \+\+\+/],
    ['a:\n\t- b', /^error 3:1 .*tabs/],
    ['a:\n  b: 1\n c: 2', /^error 4:2 .*Line up/],
    ['a: "C:\\path"', /^error 2:\d+ .*backslash/],
    ['a: {{ b }}', /^error 2:4 .*in quotes/],
    ['title: A\ntitle: B', /^error 3:1 The key "title" is given twice/],
    ['title: A\nTitle: B', /^error 3:8 The key "title" is given twice/],
    ['- a\n- b', /^error 2:1 .*this is a list/],
    ['Text between two rules.', /^error 2:1 .*this is text.*\*\*\*/],
    ['title: A\n\nA paragraph.\n', /^error 4:1 .*end the front matter above it/],
    ['a: &a [*a]', /^error 2:8 .*hold itself/],
    ['title: Issue #5', /^warning 2:14 .* Write title: "Issue #5"$/],
    ['title: &nbsp;Hello there', /^warning 2:8 .*anchor.* Write title: "&nbsp;Hello there"$/],
    ['tags: [#a, #b]', /^error 2:8 An item that starts with "#"/],
    ['tags: [C#, #b]\nc: 1', /^error 2:12 An item that starts with "#"/],
    ['color: #fff', /^warning 2:8 .* Write color: "#fff"$/],
    ['\nNote: read this first.\n', /^warning 1:1 .*not shown/],
    ['# Heading', /^warning 2:1 .*not shown/],
    ['title: A\n\n# Heading\n', /^warning 4:1 .*not shown/],
  ])('YAML %j', (frontMatter, expected) => {
    expect(yamlPage(frontMatter).said).toEqual([expect.stringMatching(expected)]);
  });

  test.each([
    ['\n---\ntitle: A\nBody', /^error 2:1 .*never closed/],
    ['+++\ntitle = "A"\n---\nBody', /^error 1:1 .*never closed.* only \+\+\+/],
    ['{ "title": "A"\nBody', /^error 1:1 .*never closed/],
    ['\n+++\na = 1\nb = [1, 2.50, x]\n+++\n', /^error 4:15 .*TOML.*quotes/],
    ['\n{\n"a": 1\n"b": 2 }\n', /^error 4:1 .*comma is missing/],
    ['—\ntitle: A\n—\n', /^warning 1:1 This looks like front matter/],
    ['\u200B---\ntitle: A\n---\n', /^warning 1:1 This looks like front matter/],
    [';;;\n{ "title": "A" }\n;;;\n', /^warning 1:1 This looks like front matter/],
    ['title: A\n---\nBody', /^warning 1:1 This looks like front matter/],
    ['<!-- note -->\n---\ntitle: A\n---\n', /^warning 1:1 This looks like front matter/],
  ])('%j', (text, expected) => {
    expect(page(text).said).toEqual([expect.stringMatching(expected)]);
  });

  test.each(['---js', '--- JavaScript', '---constructor'])('%s is never run', (opening) => {
    const { said } = page(`${opening}\n{ title: (globalThis.frontMatterRan = true) }\n---\n`);
    expect(said).toEqual([expect.stringMatching(/^error 1:1 .*never run/)]);
    expect(globalThis).not.toHaveProperty('frontMatterRan');
  });

  test('an alias bomb is refused', () => {
    const levels = Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`);
    expect(yamlPage(['a0: &a0 [x]', ...levels].join('\n')).said).toEqual([expect.stringMatching(/^error 3:.*aliases/)]);
  });

  test('any front matter is read, or refused with a place', () => {
    const pieces = [
      'title',
      'tags',
      'date',
      ': ',
      ' = ',
      '\n',
      '\n  ',
      '- ',
      '&a ',
      '*a',
      '<<',
      '1.0',
      '!!str ',
      '---',
    ];
    const text = fc.string({ unit: fc.constantFrom(...pieces, ...'"\'[]{},#|?.\t\\'), maxLength: 14 });
    fc.assert(
      fc.property(fc.constantFrom('---', '+++', '---json'), text, (fence, inside) => {
        const { said, meta } = page(`${fence}\n${inside}\n${fence.slice(0, 3)}\n`);
        if (meta === undefined) expect(said.at(-1)).toMatch(/^error \d+:\d+ /);
        else expect(meta).toSatisfy(Object.isFrozen);
      }),
      { seed: 2, numRuns: 4000 },
    );
  });
});
