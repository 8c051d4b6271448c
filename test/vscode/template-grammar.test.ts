import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { DIRECTIVES, parse, walk } from '../../src/vtl/host.js';
import { PROJECT } from '../support/site.js';
import { marked, templateScopes, unmarked } from './support.js';

const TEMPLATES = ['themes', 'example-site/theme'].flatMap((dir) =>
  readdirSync(join(PROJECT, dir), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.vm'))
    .map((name) => `${dir}/${name}`),
);

/** Each place where the grammar and the engine's parser disagree. */
function disagreements(text: string) {
  const scopes = templateScopes(text);
  const source = new SourceText('a.vm', text);
  const found: string[] = [];
  const expectAll = (start: number, end: number, holds: (scope: string) => boolean, what: string) => {
    const wrong = scopes.findIndex((scope, at) => at >= start && at < end && text[at] !== '\n' && !holds(scope));
    if (wrong >= 0)
      found.push(`line ${source.position(wrong).line}: ${what} ${text.slice(start, end)}: ${scopes[wrong]}`);
  };
  const expectScope = (start: number, length: number, name: string) =>
    expectAll(start, start + length, (scope) => scope.includes(name), name);
  const depthOf = (scope: string) => scope.split('meta.embedded.line.vtl').length - 1;

  walk(parse(source), (node) => {
    const { type, start, end } = node;
    const tag = /^[ \t]*(#[{@\w}]+)/.exec(text.slice(start));
    const tagStart = tag ? start + tag[0].length - tag[1].length : start;
    if (type === 'reference') {
      expectScope(start, end - start, 'meta.embedded.line.vtl');
      expectScope(text.indexOf(node.name, start), node.name.length, 'variable.other.readwrite.vtl');
    } else if (type === 'property') expectScope(start, node.name.length, 'variable.other.property.vtl');
    else if (type === 'method') expectScope(start, node.name.length, 'entity.name.function.member.vtl');
    else if (type === 'string' || type === 'interpolation') expectScope(start, end - start, 'string.quoted');
    else if (type === 'number') expectScope(start, end - start, 'constant.numeric.vtl');
    else if (type === 'boolean') expectScope(start, end - start, 'constant.language.boolean.vtl');
    else if (type === 'call' && node.parenthesised)
      expectScope(tagStart, tag[1].length, 'entity.name.function.macro.vtl');
    else if (DIRECTIVES.has(type))
      expectScope(tagStart, /^#\{?\w+/.exec(tag[1])[0].length, 'keyword.control.directive.vtl');

    if (['if', 'foreach', 'macro', 'define'].includes(type) || (type === 'call' && node.body))
      expectScope(start + text.slice(start, end).search(/#\{?end\}?\s*$/), 4, 'keyword.control.directive.vtl');
    if (type === 'text') {
      // Text is within no VTL, or within just the string that holds it. A run of text may span a comment.
      const isText = (scope: string) =>
        depthOf(scope) === 0 || /(?:string\.\S+|escape|comment\.\S+|keyword\.other\.verbatim)\.vtl$/.test(scope);
      expectAll(start, end, isText, 'text');
      const hidden = scopes
        .slice(start, end)
        .flatMap((scope, at) => (/comment\.\S+\.vtl/.test(scope) ? text[start + at] : []));
      if (hidden.length > 0 && node.text.includes(hidden.join(''))) found.push(`text as a comment: ${hidden.join('')}`);
    }
  });
  return found;
}

test('the bundled themes have templates to compare', () => expect(TEMPLATES.length).toBeGreaterThan(50));

test.each(TEMPLATES)('%s is coloured as the engine parses it', (name) => {
  const text = readFileSync(join(PROJECT, name), 'utf8');
  expect(disagreements(text)).toEqual([]);
  // No rule of the grammar or of HTML is left open, and VTL has not made HTML look wrong.
  const scopes = templateScopes(`${text}\nx`);
  expect(scopes.at(-2)).toBe('text.html.vtl');
  expect(scopes.filter((scope) => /invalid\.illegal\.(?!unrecognized-tag)/.test(scope))).toEqual([]);
});

test.each([
  '«$a.b». «$!a.b(1, "x")[0].c» «${a}»b «$!{a.b}».c «$a-b» «$a»[] «$a»[^1] «$a».1',
  '$5 $(x) #fff $ { # a href="#top" #endless #elsewhere',
  '\\#if(x) \\\\«$a»',
  '«#if($a > 1 && !($b.c() == "x)"))»a«#{else}»b«#{end}»',
  '«#if($a)#elseif (1 lt 2)#else»(a)«#end»',
  '«#set($a = {"k": [1..3], \'it\'\'s $b\': -2.5e3, "": "a ""b"" $c.d(""e"")"})» b',
  '«#set($a = "## no ""comment""")» b',
  '«#foreach($a in $b)#break#stop#end»',
  '«#@box("a",»\n«  $b)»c«#end»',
  'a«## $b #if(»\nc«#* $d»\n«*#»e«#** doc *##**#»f',
  '«#[[ ${a + b} ## #end ]]#» c',
  '<a href="«$a.get("b")»/c" class=\'«#if($a)»on«#end»\'«#if($b)» aria-busy«#end» id=a/«$b» data-«$c»="d">',
  '<h«$n» id="«$a»">b</h«$n»>',
  '<!-- «$a» -->',
  '<script>const a = «$b.c», d = "«$e»" + `«${f}»`; // «$g»\n$(h); i«$j»; «#if($k)»l();«#end»</script>',
  '<style>a { color: #fff; margin: «${b}»px; background: url(«$c») } #top { «$d»: 1 }</style>',
  '<p style="color: «$a»" onclick="go(\'«$b»\')">',
])('%s', (expected) => {
  const text = unmarked(expected);
  expect(marked(text, templateScopes(text))).toBe(expected);
  expect(disagreements(text)).toEqual([]);
});

test.each([
  // The engine decides this only when it knows whether $a is defined.
  '\\$a',
  // Velocity 2
  '«${a.b|"c}"}» d «#macro(m $a=1 ## note)»\n«$b)#{@m}#end»',
  // What is not finished yet leaves the next lines alone.
  '«#if($a.b(»\n<p>«${c» d</p>\n«#end»',
  '---\ntitle: $a # b\n---\n«$c»',
])('%s', (expected) => {
  const text = unmarked(expected);
  expect(marked(text, templateScopes(text))).toBe(expected);
});

test('HTML, CSS and JavaScript keep their own colours around VTL', () => {
  const text = '<h$n class="$a.b("c")" id="d">#if($e)<script>let f = $g;</script>#end<style>p { top: $h }</style>';
  const scopes = templateScopes(text);
  expect(['h$n', 'id=', 'let', 'top'].map((word) => scopes[text.indexOf(word)].split(' ').at(-1))).toEqual([
    'entity.name.tag.html',
    'entity.other.attribute-name.html',
    'storage.type.js',
    'support.type.property-name.css',
  ]);
});
