import { describe, expect, test } from 'vitest';
import type { Diagnostic } from '../../src/base/diagnostics/diagnostic.js';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { type Dialect, Markup, readSettings, Runtime, WrittenNumber } from '../../src/vtl/host.js';
import { Engine, memoryLoader } from '../../src/vtl/index.js';
import { failure, faultIn, render, run } from './support.js';

const V2 = { dialect: '2' } as const;

describe('syntax of the other dialect', () => {
  test.each([
    "${a|'b'}",
    '#foreach($i in $list)#else#end',
    '#macro(m $a="x")#end',
    '#macro(m $a ## why\n)#end',
    '$a.b($n + 1)',
    '$a[$n - 1]',
    '#set($a = -$n)',
    '#set($a = $b-$c)',
    '#set\t($a = 1)',
    '#@box text#end',
    '${first-name} ${a|1}',
    '#set($a = "${b|1}")',
    "#evaluate('${b|1}')",
    '${a|1} and a later fault: #end',
  ])('%j in 1.7 says how to turn Velocity 2 on', (template) => {
    expect(failure(template)).toMatchObject({
      code: 'template-syntax',
      line: 1,
      hint: expect.stringMatching(
        /^This is syntax of Velocity 2\. To use it, give the engine the option dialect: '2'\./,
      ),
    });
  });

  test.each([
    '${a b}',
    '#if($a',
    '#end',
    '#if($a)#foreach($i in $list)#else#end',
    '#macro(m $a=)#end${a|1}',
    '$a.b(1 +)',
  ])('%j is a fault in both', (template) =>
    expect(failure(template, {}, V2).hint ?? '').not.toContain('syntax of Velocity'),
  );

  test.each(['${a b}', '#if($a', '#end', '#if($a)#foreach($i in $list)#else#end', '#if($a)${first-name}'])(
    '%j in 1.7 has no such hint',
    (template) => {
      expect(failure(template).hint ?? '').not.toContain('Velocity 2');
    },
  );

  test.each([
    ['#literal()$a#end', /syntax of Velocity 1\.7/],
    ['${first-name}', /\$map\['a-b'\].*parser\.allow_hyphen_in_identifiers/],
    ['#if($page.cover-image)#end', /a hyphen is not part of a name/],
    ['$a.b(2 * ($n + 1))', /Parentheses cannot group inside a reference/],
    ['#macro(m $a=1 $b)#end', /Give it a default value too/],
  ])('%j in Velocity 2 says what to write', (template, hint) => {
    expect(failure(template, {}, V2).hint).toMatch(hint);
  });
});

describe('settings', () => {
  test.each([2, '2.4', 'constructor', null])('the dialect %j is refused', (dialect) => {
    expect(faultIn(() => new Engine({ dialect: dialect as Dialect })).diagnostic.message).toMatch(
      /must be '1\.7' or '2'/,
    );
  });

  test('a bad mode of gobbling is refused at its line', () => {
    const properties = '# Layout\nparser.space_gobbling = all';
    expect(faultIn(() => new Engine({ ...V2, properties })).diagnostic).toMatchObject({
      line: 2,
      message: 'The property parser.space_gobbling must be one of none, bc, lines, structured, not "all".',
    });
  });

  test('1.7 ignores the names of Velocity 2, and warns of them', () => {
    const properties = { 'runtime.strict_mode.enable': true, 'parser.space_gobbling': 'none' };
    const hintsIn = (dialect: Dialect) => {
      const warnings: Diagnostic[] = [];
      readSettings(properties, { dialect, report: (warning) => warnings.push(warning) });
      return warnings.map(({ hint }) => hint);
    };
    expect(render('#if(true)\n$nope#end', {}, { properties })).toBe('$nope');
    expect(hintsIn('1.7')).toEqual([
      'It is a property of Velocity 2. Choose the dialect 2, or write runtime.references.strict.',
      'It is a property of Velocity 2. Choose the dialect 2.',
    ]);
    expect(hintsIn('2')).toEqual([]);
  });

  test("Velocity 2's own velocity.properties gives no warning", () => {
    const properties = `resource.loaders = file, class
      resource.loader.file.class = a.B
      resource.loader.file.description = Files
      resource.loader.class.cache = true
      resource.loader.file.path = a
      resource.loader.file.path = b`;
    const warnings: Diagnostic[] = [];
    const { loaderPaths } = readSettings(properties, { ...V2, report: (warning) => warnings.push(warning) });
    expect({ loaderPaths, warnings }).toEqual({ loaderPaths: ['a', 'b'], warnings: [] });
  });
});

describe('warnings in Velocity 2', () => {
  test.each([
    ['#macro(m $a)$a#end\n#m($user.nmae)', /^2 .*no key "nmae".*\$user\.name\?/],
    ['#macro(in $b)$b#end#macro(out $a)#in($a)#end\n#out($nope)', /^2 \$nope is undefined/],
    ['#foreach($i in [1])$velocityCount#end', /Write \$foreach\.count/],
    ['$user.last-seen', /Write \$user\['last-seen'\]/],
    ['#macro(m $a $b=1)$a$b#end#m(1 2 3)', /takes 1 to 2 arguments/],
    ['#set($n = -$user.name)', /- needs a number, but has a string/],
    ['#if(1 + 1)#end', /A range or a calculation always counts as false/],
    ['#set(${a|1} = 2)', /has an alternate value/],
    ['${nope|$user.nmae}', /no key "nmae"/],
  ])('%j', (template, pattern) => {
    const { warnings } = run(template, { user: { name: 'Ada', 'last-seen': 1 } }, V2);
    expect(warnings.map(({ line, message, hint }) => `${line} ${message} ${hint}`)).toEqual([
      expect.stringMatching(pattern),
    ]);
  });

  test.each([
    '${nope|"x"}',
    '#macro(m $a $b=1)$a$b#end#m(1)',
    '#macro(m $a)${a|1}#end#m()',
    '#if("x")#end',
    '#foreach($i in $nope)#else#end',
  ])('%j has none', (template) => expect(run(template, {}, V2).warnings).toEqual([]));
});

describe('values of the host in Velocity 2', () => {
  test.each([
    [new Markup(''), false],
    [new Markup('<p>'), true],
    [new WrittenNumber('0.0', 0, false), false],
    [new Set(), false],
    [new Map(), false],
    [{}, false],
    [0n, false],
    [NaN, true],
    [new Date(0), true],
  ])('%o is %s', (value, truth) => {
    expect(render('#if($value)true#{else}false#end', { value }, V2)).toBe(String(truth));
  });

  test('dates keep their order, and written numbers their text', () => {
    const context = { a: new Date(1), b: new Date(2), price: new WrittenNumber('2.50', 2.5, false) };
    expect(render('#if($a < $b)yes#end $price.length $price.intValue #if($price == "2.5")yes#end', context, V2)).toBe(
      'yes 4 2 yes',
    );
  });

  test('a method gets an exact decimal as a number', () => {
    expect(render('$o.typeOf("2.50" * 2)', { o: { typeOf: (value: unknown) => typeof value } }, V2)).toBe('number');
  });

  test.each([
    ['${nope|"<b>$data</b>"}', '<b>&lt;</b>'],
    ['${data|"<b>"} ${nope|$data}', '&lt; &lt;'],
    ['#macro(m $a="<i>$data")$a#end#m() #m($data) #m("<b>")', '<i>&lt; &lt; <b>'],
    ['$data.trim $data.concat([$data]) $data.concat("" + $data)', '&lt; &lt;[&lt;] &lt;&lt;'],
    ['#foreach($i in [])#else<b>$data#end', '<b>&lt;'],
  ])('%s escapes data and nothing else', (template, expected) => {
    expect(render(template, { data: '<' }, { ...V2, escape: true })).toBe(expected);
  });
});

describe('files of both dialects', () => {
  /** A file is in Velocity 2 if its name has a 2 in it. */
  function renderMixed(files: Record<string, string>, name: string, context = {}) {
    const of = ({ path }: SourceText) => (path.includes('2') ? '2' : '1.7');
    const dialects = { used: ['1.7', '2'] as const, of, howToChoose: () => '' };
    const runtime = new Runtime({ dialects, loader: memoryLoader(files), isolateRenders: true });
    for (const library of ['old.vm', 'new2.vm']) runtime.addLibrary(new SourceText(library, files[library] ?? ''));
    return runtime.requireTemplate(name).render(context);
  }
  const counter = () => {
    let count = 0;
    return { counter: { next: () => ++count } };
  };
  const LIBRARIES = {
    'old.vm':
      '#macro(byName $a)$a$a#end#macro(oldBox $a)<$bodyContent>#end#macro(oldOuter $a)#byValue($nope)#byValue("x")$a#end',
    'new2.vm':
      '#macro(byValue $a)$!a$!a#end#macro(newBox $a=0)<$bodyContent>#end#macro(newOuter $a)#byName("$a.")$a#end',
  };

  test.each([
    [
      'a macro takes its arguments as its own file does',
      '#byName($counter.next()) #byValue($counter.next())',
      '12 33',
      '12 33',
    ],
    ['parameters do not leak between them', '#oldOuter(1) #newOuter(2) $a', 'xx1 2.2.2 $a', 'xx1 2.2.2 $a'],
    [
      "a body follows its caller's file",
      '#@oldBox(0)#if($a)T#{else}F#end#end#@newBox()#if($a)T#{else}F#end#end',
      '<T><T>',
      '<F><F>',
    ],
    ['so does evaluated text', "#set($e = [])#evaluate('#if($e)T#{else}F#end')", 'T', 'F'],
    ['a parsed file has its own', '#set($e = [])#parse("test.vm")#parse("test2.vm")', 'TF', 'TF'],
    [
      'only Velocity 2 hides a body from the arguments',
      '#macro(pass)#byValue($bodyContent)#end#@pass()b#end',
      'bb',
      '',
    ],
  ])('%s', (_, template, inOld, inNew) => {
    const test = '#if($e)T#{else}F#end';
    const files = { ...LIBRARIES, 'test.vm': test, 'test2.vm': test, 'page.vm': template, 'page2.vm': template };
    expect([renderMixed(files, 'page.vm', counter()), renderMixed(files, 'page2.vm', counter())]).toEqual([
      inOld,
      inNew,
    ]);
  });
});
