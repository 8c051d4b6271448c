// A value is right in the output, or a diagnostic says what to write.
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { built, config, page, site } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';

const LAYOUT = 'theme/layouts/page.vm';

/** Builds one dated page with this layout. */
async function render(layout: string, files: Files = {}) {
  const made = site({ 'content/a.md': page('date: 2024-03-01'), [LAYOUT]: layout, ...files });
  const { ok, problems } = await made.attempt();
  return { output: ok ? made.out('/a/') : undefined, problems };
}

const withValue = (value: string): Files => ({ 'data/item.yaml': `added: ${value}` });
const saying = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('a value that was not read as a date', () => {
  test('an empty cell formats as nothing, also through #set', async () => {
    const layout =
      '#foreach($i in $data.items)#set($s = $i.added.format("yyyy"))[$s|$i.added.format("MMMM")|$!i.added.year]#end';
    expect(await render(layout, { 'data/items.csv': 'name,added\nMug,2024-03-01\nBowl,\n' })).toEqual({
      output: '[2024|March|2024][||]',
      problems: [],
    });
  });

  test.each([
    [
      '15-03-2024',
      '$!data.item.added.format("MMMM yyyy")',
      /added is "15-03-2024", which was not read as a date.*toDate/,
    ],
    ['soon', '$!data.item.added.format("long")', /is "soon", which was not read/],
    ['soon', '#if($data.item.added.after("2020-01-01"))x#end', /not read as a date/],
    ['9.50', '$!data.item.added.format("0.00")', /is the number 9.50.*\$number\.format/],
    ['soon', '$!date.format("yyyy", $data.item.added)', /"soon" is not a date/],
    ['02-04-2024', '#set($y = $date.getYear($data.item.added))', /is ambiguous/],
  ])('%s in %s is an error', async (value, layout, message) => {
    const { problems } = await render(layout, withValue(value));
    expect(problems).toEqual(saying(message));
    expect(problems[0]).toMatch(/^error theme\/layouts\/page.vm:1:/);
  });

  test.each([
    ['15-03-2024', '$!data.item.added.iso'],
    ['2024', '$!data.item.added.year'],
  ])('%s in %s is a warning, since a template may ask so whether it is a date', async (value, layout) => {
    expect((await render(layout, withValue(value))).problems).toEqual(saying(/^warning .*not read as a date/));
  });

  test.each([
    ['soon', '$data.item.added.format("yyyy")', /not read as a date/],
    ['""', '$data.item.added.iso', /is empty here\. Write \$!data\.item\.added\.iso/],
    ['15-03-2024', '$query.groupBy([$data.item], "added.year").size()', /so it has no year/],
  ])('%s in %s is reported once', async (value, layout, message) => {
    expect((await render(layout, withValue(value))).problems).toEqual(saying(message));
  });

  test.each([
    ['#if($data.item.added.year)date#{else}text#end', 'text'],
    ['#if($date.format("yyyy", $data.item.added))date#{else}text#end', 'text'],
    ['$!date.toDate($data.item.added)', ''],
    ['$date.toDate("dd-MM-yyyy", $data.item.added).format("MMMM")', 'April'],
    ['$data.item.added.format("%03d", 7) $data.item.added.format("one", 1)', '007 one'],
  ])('%s is no mistake', async (layout, output) => {
    expect(await render(layout, withValue('02-04-2024'))).toEqual({ output, problems: [] });
  });

  test('vsite render agrees with Velocity', () => {
    const made = site({ 'a.vm': '#set($s = "")$s.format("MMMM yyyy") $math.abs(-1, 2)' });
    expect(made.run(['render', 'a.vm'])).toMatchObject({ stdout: 'MMMM yyyy 1', stderr: '' });
  });
});

describe.each(['1.7', '2'])('yes, no, on and off in dialect %s', (dialect) => {
  const files = {
    'site.config.ts': config(
      { dialect },
      'context: { js: { show: (value) => JSON.stringify(value instanceof Map ? [...value.values()].map((one) => typeof one) : [value, typeof value]) } }',
    ),
    'content/a.md': page('shut: no\nopen: On\nquoted: "no"\ntitle: No'),
    'data/lands.yaml': '- { code: NO, eu: no }\n- { code: SE, eu: yes }\n- { code: FI, eu: true }',
    'data/years.yaml': '2024: yes\n2023: no',
    'data/names.yaml': 'NO: Norway',
  };
  const holds = (condition: string) => `#if(${condition})T#{else}F#end`;

  test.each([
    ['$page.shut $page.open $data.lands[0]', 'no On {code=NO, eu=no}'],
    [['$page.shut', '$page.open', '$page.quoted', '$page.title'].map(holds).join(''), 'FTTT'],
    [['!$page.shut', '$page.open && $page.shut', '$page.shut || $page.open'].map(holds).join(''), 'TFT'],
    [
      ['$page.open == true', 'false == $page.shut', '$page.shut != false', '$page.quoted == false'].map(holds).join(''),
      'TTFF',
    ],
    [['$page.shut == "no"', '$page.shut == $page.quoted', '$page.shut == "false"'].map(holds).join(''), 'TTF'],
    [`#macro(m $v)${holds('$v')}#end#set($x = $page.shut)#m($x)#m($x.toString())`, 'FT'],
    [
      '#set($x = $page.shut + "!")$x $page.shut.toUpperCase() $page.shut.equals("no") $page.shut.length()',
      'no! NO true 2',
    ],
    ['#set($list = ["NO"])$list.contains($data.lands[0].code) $data.names[$data.lands[0].code]', 'true Norway'],
    ['$query.where($data.lands, "eu", true).size() $query.where($data.lands, "code", "NO").size()', '2 1'],
    ['$esc.json($data.lands[0]) <script>go($page.shut)</script>', '{"code":"NO","eu":"no"} <script>go("no")</script>'],
    ['$esc.raw($js.show($page.shut)) $esc.raw($js.show($data.years))', '["no","string"] ["string","string"]'],
  ])('%s', async (layout, output) => {
    expect(await render(layout, files)).toEqual({ output, problems: [] });
  });

  test('check takes them for strings', () => {
    const made = site({ ...files, [LAYOUT]: '#if($page.shut)$page.shut.toUpperCase() $page.shut.toUperCase()#end' });
    expect(made.run(['check']).stderr.match(/page\.vm:\d+:\d+/g)).toEqual([expect.stringMatching(/:1:[45]\d$/)]);
  });
});

test('a version that looks like a date is still its text', async () => {
  const files = { 'data/v.yaml': 'now: 10.1.2024\nnotes: { 10.1.2024: New }' };
  const layout = '#set($v = $data.v.now)$v $data.v.notes[$v] $v.startsWith("10.") $esc.json($v)';
  expect(await render(layout, files)).toEqual({ output: '10.1.2024 New true "10.1.2024"', problems: [] });
});

describe('what a schema sees', () => {
  const valibot = JSON.stringify(createRequire(import.meta.url).resolve('valibot'));
  async function judge(frontMatter: string, shape: string) {
    const code = `import * as v from ${valibot};\n${config({}, `schemas: { notes: v.object({ ${shape} }) }`)}`;
    const { diagnostics } = await site({ 'site.config.ts': code, 'content/notes/a.md': page(frontMatter) }).attempt();
    return diagnostics.map(({ code, line }) => `${code} ${line}`);
  }

  test.each([
    ['a: "2024-03-01"\nb: 2024-03-01', 'a: v.literal("2024-03-01"), b: v.date()'],
    ['a: "2024-03-01"\ndate: "2024-03-01"', 'a: v.date(), date: v.date()'],
    ['a: 1.2.2024\nb: 01.03.2024', 'a: v.literal("1.2.2024"), b: v.date()'],
    ['a: NO\nb: [{ c: no }, { c: true }]', 'a: v.literal("NO"), b: v.array(v.object({ c: v.boolean() }))'],
  ])('%j fits { %s }', async (frontMatter, shape) => expect(await judge(frontMatter, shape)).toEqual([]));

  test.each([
    ['updated: "2024-03-01"', 'updated: v.string()'],
    ['a: 2024-03-01', 'a: v.string()'],
    ['a: "no"', 'a: v.boolean()'],
    ['a: no\nb: no', 'a: v.literal(true), b: v.boolean()'],
  ])('%j does not fit { %s }', async (frontMatter, shape) => {
    expect(await judge(frontMatter, shape)).toEqual(['schema-mismatch 2']);
  });

  test('a fault of a whole table is not blamed on the text in it', async () => {
    const shape = 'a: v.pipe(v.object({ b: v.string() }), v.check(({ b }) => b.startsWith("2025")))';
    expect(await judge('a:\n  b: "2024-03-01"', shape)).toEqual(['schema-mismatch 2']);
  });
});

describe('text that looks like a number', () => {
  test.each([
    ['$!number.format("n/a")', /"n\/a" is not a number/],
    ['$!number.currency("$9.50", "EUR")', /"\$9.50" is not a number/],
    ['$math.add("9,50", 1)', /"9,50" is read as the number 950/],
    ['$math.getTotal([1, "1.200,50"])', /"1.200,50" is read as the number 1.2/],
    ['$math.toDouble("1 200")', /is read as the number 1\./],
    ['$sorter.sort([2000, "1,200", 950])', /"1,200" is sorted as text, not as a number/],
    ['$sorter.sort(["15.03.2024", "02.04.2024"])', /sorted as text, not as a date/],
  ])('%s warns', async (layout, message) => {
    expect((await render(layout)).problems).toEqual(saying(message));
  });

  test.each([
    ['$math.add("1,200.5", "12 kg") $math.add("1,20,000", 0)', '1212.5 120000'],
    ['[$!number.format("")$!number.toNumber("n/a")$!math.toInteger("n/a")]', '[]'],
    ['$number.toNumber("number", "9,50", "de")', '9.5'],
    [
      '$sorter.sort(["300", "Up", "1984"]) $sorter.sort(["02", "01"]) $sorter.sort(["1,200", 950])',
      '[300, 1984, Up] [01, 02] [950, 1,200]',
    ],
    ['$sorter.sort([{"a": 2, "b": "12%"}, {"a": 1, "b": "9%"}], "a", "b")[0].b', '9%'],
  ])('%s is no mistake', async (layout, output) => {
    expect(await render(layout)).toEqual({ output, problems: [] });
  });
});

describe('numbers in JSON', () => {
  const CODES = ['+4930123456', '01234', '-007', '2024_01', '12345678901234567890', '12e34'];
  const NUMBERS = ['-7', '9.50', '+1.5', '0x1F', '1_000', '6.02e23', '1e-9'];
  const typed = [...CODES, ...NUMBERS];
  const expected = [...CODES, ...NUMBERS.map((text) => Number(text.replace('_', '')))];
  const parsed = async (layout: string, files: Files) => JSON.parse((await render(layout, files)).output!);

  test.each([
    ['$data.v.n', 'data/v.yaml', `n: [${typed.join(', ')}]`],
    ['$data.v.n', 'data/v.toml', `n = [${typed.join(', ')}]`],
    ['$page.n', 'content/a.md', page(`n: [${typed.join(', ')}]`)],
    ['$data.v[0].values()', 'data/v.csv', `${typed.map((_, index) => `c${index}`).join(',')}\n${typed.join(',')}`],
  ])('codes in %s from %s keep their spelling', async (reference, file, text) => {
    expect(await parsed(`$esc.json(${reference})`, { [file]: text })).toEqual(expected);
  });

  test('a short number with a plus is a code only in a column of such', async () => {
    const files = { 'data/v.csv': 'code,gain\n+49,+5\n+1,-3', 'data/w.yaml': 'gain: +5' };
    expect(await parsed('$esc.json([$data.v[0], $data.w])', files)).toEqual([{ code: '+49', gain: 5 }, { gain: 5 }]);
  });

  test("codes keep their spelling for the config's own code", async () => {
    const code = 'pages: ({ data }) => [{ path: "a", json: JSON.stringify(data.v) }]';
    const files = { 'site.config.ts': config({}, code), 'data/v.yaml': `[${typed.join(', ')}]` };
    const made = await built({ ...files, [LAYOUT]: '$esc.raw($page.json)' });
    expect(JSON.parse(made.out('/a/'))).toEqual(expected);
  });

  test("a spreadsheet's numbers keep their value, and its part numbers their spelling", async () => {
    const files = { 'data/v.csv': 'a;b;c;d\n1.200;9,50;1e3;1E+03' };
    expect(await parsed('$esc.json($data.v[0])', files)).toEqual({ a: 1200, b: 9.5, c: '1e3', d: 1000 });
  });

  test('the numbers of a JSON file are written back as they are', async () => {
    const text = '[12e34,12345678901234567890,1.10]';
    expect((await render('$esc.json($data.v)', { 'data/v.json': text })).output).toBe(text);
  });
});

describe('arguments of our own methods', () => {
  test.each([
    ['$math.round(3.14159, 2)', /^error .*\$math.round does not take 2 arguments.*\$math.round\(Number value\)/],
    ['$math.div(10)', /^error .*does not take 1 argument\./],
    ['#if($query.where([], "a"))#end', /^error .*where\(List<E> items, Key key, Object value\)/],
    ['$display.plural(2)', /^error .*plural does not take 1 argument/],
    ['$!page.date.format("yyyy", "de")', /^error .*\$page.date.format\(DatePattern pattern\)/],
    ['$!page.date.substring()', /^error .*substring\(int start\) or /],
    ['$site.link("/", "de")', /^error .*\$site.link does not take 2/],
    ['$query.limit([1])', /^error .*limit does not take 1 argument.*int count/],
    ['$date.format("yyyy", $page.date, "de", "UTC")', /^error .*no fourth argument/],
    ['$number.format(10, "0.00")', /wrong order/],
  ])('%s says what to write', async (layout, message) => {
    expect((await render(layout)).problems).toEqual(saying(message));
  });

  test.each([
    ['$math.add("7") $math.max(1, 2, 3) $display.alt($nope) $display.truncate("abc") $esc.getD()', '7 3 null abc $'],
    [
      '$page.date.toString() $page.date.equals(1) $page.date.substring(0, 4) $page.toString()',
      '2024-03-01 false 2024 A',
    ],
    ['$date.format("long", "short", $page.date, "de")', '1. März 2024, 00:00'],
  ])('%s is no mistake', async (layout, output) => {
    expect(await render(layout)).toEqual({ output, problems: [] });
  });
});

describe('promises in the config', () => {
  const withContext = (code: string): Files => ({
    'site.config.ts': config({ warnings: { 'async-value': 'warning' } }, code),
  });

  test('values are awaited, at any depth', async () => {
    const code = `params: { v: Promise.resolve(3) }, context: {
      list: Promise.resolve([1, Promise.resolve(2)]), get off() { return Promise.resolve(false); },
      deep: { map: new Map([['k', Promise.resolve('v')]]), get late() { return new Promise((done) => setTimeout(done, 1, 'x')); } } }`;
    const layout = '$site.params.v #foreach($i in $list)$i#end #if($off)on#{else}off#end $deep.map.k $deep.late';
    expect(await render(layout, withContext(code))).toEqual({ output: '3 12 off v x', problems: [] });
  });

  test('a rejected value is an error in the config', () => {
    const code =
      'context: { slow: new Promise((done) => setTimeout(done, 20)), stars: Promise.reject(new Error("offline")) }';
    const { status, stderr } = site(withContext(code)).run(['build']);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^site.config.ts:2:\d+: error: context.stars failed: offline/),
    ]);
  });

  test('what a template cannot wait for has no value and a warning, and its rejection is harmless', () => {
    const code = `context: { h: new (class {
      field = Promise.reject(new Error('a'));
      get getter() { return Promise.reject(new Error('b')); }
      async method() { throw new Error('c'); }
      list() { return [1, 2].map(async () => { throw new Error('d'); }); }
      async *items() { yield 1; }
    })() }`;
    const layout =
      '[$!h.field#if($h.getter)true#end$!h.method()#foreach($i in $h.list())$i#end#foreach($i in $h.items())$i#end]';
    const made = site({ ...withContext(code), 'content/a.md': 'a', [LAYOUT]: layout });
    const { status, stderr } = made.run(['build']);
    expect([status, made.out('/a/')]).toEqual([0, '[]']);
    expect(stderr.match(/(?<=warning: ).*(?=, so .*\[async-value\])/g)).toEqual([
      '$h.field gives a promise',
      '$h.getter gives a promise',
      '$h.method() gives a promise',
      '$h.list() gives a list of promises',
      '$h.items() gives an async iterator',
    ]);
  });
});

describe('files without an extension', () => {
  const TEXT = '{"a": "$site.title"}';

  test.each([
    ['_redirects.vm', '/_redirects'],
    ['docs/_headers.vm', '/docs/_headers'],
    ['CNAME.vm', '/CNAME'],
    ['docs/.htaccess.vm', '/docs/.htaccess'],
    ['.well-known/security.txt.vm', '/.well-known/security.txt'],
    ['.well-known/webfinger.vm', '/.well-known/webfinger'],
    ['LICENSE..vm', '/LICENSE'],
  ])('%s makes %s, unescaped', async (name, path) => {
    const made = await built({ 'site.config.ts': config({ title: 'A & B' }), [`content/${name}`]: TEXT });
    expect(made.out(path)).toBe('{"a": "A & B"}');
  });

  test.each([
    ['rules.vm', '/_redirects'],
    ['rules..vm', '/any/name'],
    ['rules..vm', '/.hidden'],
  ])('%s with the permalink %s makes that file', async (name, path) => {
    const made = await built({ [`content/${name}`]: page(`permalink: ${path}`, 'x') });
    expect(made.out(path)).toBe('x\n');
  });

  test('other names stay pages, and other dotfiles stay hidden', async () => {
    const names = ['FAQ.vm', 'dns/CNAME.vm', '.draft.vm', '.secrets/a.txt'];
    const made = await built(Object.fromEntries(names.map((name) => [`content/${name}`, 'x'])));
    const paths = ['/faq/', '/dns/cname/', '/.draft', '/.secrets'];
    expect(paths.filter(made.has)).toEqual(['/faq/', '/dns/cname/']);
  });
});
