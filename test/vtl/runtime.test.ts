import { expect, test } from 'vitest';
import type { Diagnostic } from '../../src/base/diagnostics/diagnostic.js';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { Markup, parse, Runtime, walk } from '../../src/vtl/host.js';
import { memoryLoader } from '../../src/vtl/index.js';
import { faultIn } from './support.js';

const source = (text: string, path = 'a.vm') => new SourceText(path, text);

function site(library: string, files = {}) {
  const runtime = new Runtime({ loader: memoryLoader(files), isolateRenders: true });
  runtime.addLibrary(source(library, 'library.vm'));
  return runtime;
}

test('with isolated renders, an inline macro overrides the library for one render', () => {
  const runtime = site('#macro(who)library#end#macro(by)by #who()#end', {
    'p.vm': '#macro(who)partial#end#macro(extra)x#end',
  });
  const overriding = runtime.compile(source('#by() #parse("p.vm")#by() #extra()'));
  const plain = runtime.compile(source('#by() #extra()'));
  for (let round = 0; round < 2; round++) {
    expect(overriding.render({})).toBe('by library by partial x');
    expect(plain.render({})).toBe('by library #extra()');
  }
});

test('later libraries override macro by macro, and those of the properties come last', () => {
  const loader = memoryLoader({ 'own.vm': '#macro(c)own#end' });
  const runtime = new Runtime({ loader, properties: { 'velocimacro.library': 'own.vm' } });
  runtime.addLibrary(source('#macro(a)1#end#macro(b)1#end'));
  runtime.addLibrary(source('#macro(b)2#end#macro(c)2#end'));
  expect(runtime.compile(source('#a()#b()#c()')).render({})).toBe('12own');
  expect(runtime.macros().map(({ name }) => name)).toEqual(['a', 'b', 'c']);
});

test('macros are described', () => {
  const library = `#**\n * A card.\n *\n *   #card("a")\n *#\n#macro(card $a $b $c)$!a $b.x #if(!$c)#end $bodyContent#end
    #** Not for the next one. *# text #macro(plain $item)#if($item.sale)#end#end`;
  expect(site(library).macros()).toMatchObject([
    {
      name: 'card',
      parameters: ['a', 'b', 'c'],
      required: 2,
      doc: 'A card.\n\n  #card("a")',
      usesBody: true,
      place: { offset: library.indexOf('#macro') },
    },
    { name: 'plain', required: 1, doc: undefined, usesBody: false },
  ]);
});

test('a file is read once, and its real path is in diagnostics', () => {
  let reads = 0;
  const read = (name: string) => (name === 'p.vm' ? (reads++, source('$s.charAt(5)', '/theme/p.vm')) : undefined);
  const runtime = new Runtime({ loader: { read }, isolateRenders: true });
  expect(runtime.template('none.vm')).toBeUndefined();
  expect(runtime.template('p.vm')!.render({ s: 'abcdef' })).toBe('f');
  expect(faultIn(() => runtime.compile(source('#parse("p.vm")')).render({ s: '' })).diagnostic.file).toBe(
    '/theme/p.vm',
  );
  expect(reads).toBe(1);
});

test('the places in a range count from the top of the file', () => {
  const page = source('---\n#end\n---\n$a\n$a.charAt(5)');
  const template = new Runtime().compile(page, { start: 13 });
  expect(template.render({ a: 'abcdef' })).toBe('abcdef\nf');
  expect(faultIn(() => template.render({ a: '' })).diagnostic).toMatchObject({ line: 5, column: 4 });
});

test('a render leaves its context alone, and may start another', () => {
  const runtime = site('');
  const inner = runtime.compile(source('#macro(m)inner#end#set($x = 2)#m()$x#stop'));
  const page = {
    get content() {
      return inner.render({});
    },
  };
  const outer = runtime.compile(
    source('#macro(m)outer#end#set($x = 1)#foreach($page in [$page])$page.content#end #m()$x'),
  );
  expect(outer.render(Object.freeze({ page, x: 0 }))).toBe('inner2 outer1');
});

test("a call's strings are data, and its body is markup", () => {
  const runtime = site('#macro(note $kind)<p class="$kind">$!bodyContent</p>#end');
  const at = source('').at(0);
  expect(runtime.compileCall('#note("<a> $n")', at).render({ n: '&' })).toBe('<p class="&lt;a&gt; &amp;"></p>');
  expect(runtime.compileCall('#@note("x")', at).render({}, { body: new Markup('<b>') })).toBe('<p class="x"><b></p>');
  expect(runtime.compileCall('${site.title}', at).render({ site: { title: '<' } })).toBe('&lt;');
});

test("a call's diagnostics point into its file", () => {
  const runtime = site('#macro(note $kind)$kind#end');
  const at = source('# Title\n\nSee #note($nope)', 'a.md').at(13);
  const warnings: Diagnostic[] = [];
  runtime.compileCall('#note($nope)', at).render({}, { report: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([{ file: 'a.md', line: 3, column: 11 }]);
  expect(faultIn(() => runtime.compileCall('#note(1 + 2)', at)).diagnostic).toMatchObject({ line: 3, column: 13 });
});

test('every node has its offsets in the source, also inside a string', () => {
  const text = '#set($a = "x""$b.c(""y"") $d")#m([$e])';
  const spans: string[] = [];
  walk(parse(source(text)), (node) => node.type === 'reference' && spans.push(text.slice(node.start, node.end)));
  expect(spans).toEqual(['$a', '$b.c(""y"")', '$d', '$e']);
});
