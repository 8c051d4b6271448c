import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { page, yamlPage } from './support.js';

describe('finding front matter', () => {
  test.each([
    '---\ntitle: A\n---\nBody',
    '\n \n---\ntitle: A\n---\nBody',
    '--- \ntitle: A\n---\t\nBody',
    '---\ntitle: "A" # a comment\n...\nBody',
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

describe('text without quotes', () => {
  // prettier-ignore
  const TYPED = [
    'Rust: a review', 'Note:', 'Issue #5 fixed', 'Issue # 5', '#1 fan', '[Update] Notes', '[WIP] Plan [v2]', '{x} and y',
    '&nbsp;Hello there', '*Bold* start', '*nix', '@home', '`code` first', '"Hello" world', '"A" and "B"', '"A"#1',
    "'90s music", "'It's'", '!important', '! Stop', '!!! Wow', '> quoted', '| a', '- one', '? why', '%d', ', and', 'a:\tb',
  ];

  test.each(TYPED)('%s is taken as typed, whichever parser reads the rest', (typed) => {
    for (const rest of ['n: 1', 'n: 1 # a comment']) {
      const { meta, said } = yamlPage(`Title: ${typed}  \ndescription: ${typed}\n\n${rest}\nsummary: ${typed}`);
      expect([meta, said]).toEqual([{ title: typed, description: typed, summary: typed, n: 1 }, []]);
    }
  });

  test.each([
    ['title: "A: b" # note', { title: 'A: b' }],
    ["title: 'It''s' #note", { title: "It's" }],
    ['title: "a\\tb"', { title: 'a\tb' }],
    ['title: "C:\\new\\path"', { title: 'C:\\new\\path' }],
    ['title: "One\ntwo"', { title: 'One two' }],
    ['title: One\n  two # note', { title: 'One two' }],
    ['title: > # note\n  A: b', { title: 'A: b\n' }],
    ['title: |-\nn: 1', { n: 1 }],
    ['title: !!str 5', { title: '5' }],
    ['title: # to come\nn: 1', { n: 1 }],
    ['name: &n A\ntitle: *n # note', { name: 'A', title: 'A' }],
    ['title: &more text\nn: see *more here', { title: '&more text', n: 'see *more here' }],
    ['  title: A: b\n  n: 1', { title: 'A: b', n: 1 }],
    ['{\ntitle: "A",\nn: 1\n}', { title: 'A', n: 1 }],
    ['seo:\n  title: A # note\nn: b # note', { seo: { title: 'A' }, n: 'b' }],
    ['color: #fff\ntint: #00FF0080 # green', { color: '#fff', tint: '#00FF0080' }],
    ['a:\n  - #123\n  - ink: #abcdef\n    n: 1', { a: ['#123', { ink: '#abcdef', n: 1 }] }],
    ['css: |\n  color: #fff\n  title: a: b', { css: 'color: #fff\ntitle: a: b\n' }],
    ['a: #add\n- b\nc: #bad\n  d: 1\nweight: #100', { a: ['b'], c: { d: 1 } }],
  ])('%j keeps its meaning', (frontMatter, expected) => {
    const { meta, said } = yamlPage(frontMatter);
    expect([meta, said]).toEqual([expected, []]);
  });

  test.each([
    ['title: [a, b]', 'invalid-field 2:8'],
    ['title: {{ title }}', 'invalid-data 2:8'],
    ['title: A: b\n  c', 'invalid-data 2:9'],
    ["title: '90s: a review\na:\n  b: 1\n c: 2", 'invalid-data 5:2'],
    ['tags: a #b', 'ambiguous-front-matter 2:9 suspicion'],
    ['tags: #a #b', 'ambiguous-front-matter 2:7 suspicion'],
    ['series: Part #5', 'ambiguous-front-matter 2:14 suspicion'],
    ['issue: #42', 'ambiguous-front-matter 2:8 suspicion'],
    ['title: About # in the menu', 'ambiguous-front-matter 2:14 suspicion'],
    ['# Heading', 'ambiguous-front-matter 2:1 suspicion'],
    ['title: A\n\n# Heading\n', 'ambiguous-front-matter 4:1 suspicion'],
  ])('%j gives %s', (frontMatter, kind) => expect(yamlPage(frontMatter).kinds).toEqual([kind]));

  test('any title that starts with a letter comes back as typed', () => {
    const rest = fc.string({ unit: fc.constantFrom(...'aé -?:,[]{}#&*!|>\'"%@`\\') });
    fc.assert(
      fc.property(rest, (text) => {
        expect(yamlPage(`title: A${text}\nn: {}`).meta).toEqual({ title: `A${text}`.trim(), n: {} });
      }),
      { seed: 6, numRuns: 1000 },
    );
  });
});

describe('front matter that would be printed as text', () => {
  test.each([
    '—\ntitle: A\n—\n',
    '----\ntitle: A\ntags: [a]\n----\nBody',
    '\u200B---\ntitle: A\n---\n',
    ';;;\n{ "title": "A" }\n;;;\n',
    'title: A\n---\nBody',
    '<!-- note -->\n---\ntitle: A\n---\n',
  ])('%j is certain', (text) => expect(page(text).kinds).toEqual(['ambiguous-front-matter 1:1']));

  test.each([
    'Date: 1 March\n---\nMinutes',
    '***\ntitle: a poem\n---\n',
    '~~~\ntitle: A\n---\n~~~\n',
    '----\ndate: unknown\n\nText',
  ])('%j may be prose', (text) => expect(page(text).kinds).toEqual(['ambiguous-front-matter 1:1 suspicion']));
});

describe('faults', () => {
  test.each([
    ['name: One: two', /^error 2:10 .*colon.* Write name: "One: two"$/],
    ['name: [WIP] Plan\nb: 1', /^error 2:7 .* Write name: "\[WIP\] Plan"$/],
    ['name: @home', /^error 2:7 .* Write name: "@home"$/],
    ['name: *Bold* start', /^error 2:7 .*must be in quotes/],
    ["name: 'It's'\nb: 1", /^error 2:10 .* Write name: "It's"$/],
    ['name: "Open\nb: 1\nc: 2', /^error 2:7 This quote is never closed/],
    ['name: "Open\nb: "x"\nc: 2', /^error 2:7 This quote is never closed/],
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
    ['tags: [#a, #b]', /^error 2:8 An item that starts with "#"/],
    ['tags: [C#, #b]\nc: 1', /^error 2:12 An item that starts with "#"/],
    ['\nNote: read this first.\n', /^warning 1:1 .*not shown/],
  ])('YAML %j', (frontMatter, expected) => {
    expect(yamlPage(frontMatter).said).toEqual([expect.stringMatching(expected)]);
  });

  test.each([
    ['\n---\ntitle: A\nBody', /^error 2:1 .*never closed/],
    ['+++\ntitle = "A"\n---\nBody', /^error 1:1 .*never closed.* only \+\+\+/],
    ['{ "title": "A"\nBody', /^error 1:1 .*never closed/],
    ['\n+++\na = 1\nb = [1, 2.50, x]\n+++\n', /^error 4:15 .*TOML.*quotes/],
    ['\n{\n"a": 1\n"b": 2 }\n', /^error 4:1 .*comma is missing/],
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
