import { expect, test } from 'vitest';
import { WrittenNumber } from '../../src/vtl/host.js';
import { built, page } from '../support/site.js';
import { render } from './support.js';

test.each([
  ['js', 'go("$v", $v)', 'a"b', 'go("a\\u0022b", "a\\u0022b")'],
  ['js', 'go($v)', ['a', 1], 'go(["a",1])'],
  ['js', 'go($esc.json($v), "$esc.javascript($v)", "$esc.java($v)")', 'a\\b', 'go("a\\\\b", "a\\\\b", "a\\\\b")'],
  ['js', `go("$v.replace('"', '\\"')")`, '"\n', 'go("\\u0022\\n")'],
  ['js', 'go($esc.javascript($v))', 'run()', 'go("run()")'],
  ['js', 'p.innerHTML = "$esc.html($v)"', '<\n', 'p.innerHTML = "\\u0026lt;\\n"'],
  ['js', 'go("</script>", $v); $esc.raw($v)', 'run()', 'go("</script>", "run()"); run()'],
  ['js', '/*! $v */ // $v', 'https://a.org/*/b', '/*! https://a.org/*\\u002Fb */ // https://a.org/*/b'],
  ['css', '.$v { color: $v; content: "$esc.javascript($v)" }', 'red', '.red { color: red; content: "red" }'],
  ['css', 'a { content: "$v" }', '"}', 'a { content: "\\22 }" }'],
  ['json', '[$v]', '5', '["5"]'],
  ['json', '[$v]', 5, '[5]'],
  ['json', '[$v]', new WrittenNumber('01234', 1234, true), '["01234"]'],
  ['json', '[$v]', { a: ['"', true] }, '[{"a":["\\"",true]}]'],
  ['json', '[$esc.raw($v)]', '{"a": 1}', '[{"a": 1}]'],
  ['json', '["$esc.html($v)", "$esc.javascript($v)"]', "<'\n", '["&lt;\'\\n", "<\'\\n"]'],
  ['json', '["$esc.json($v)"]', ['a'], '["[\\"a\\"]"]'],
  ['csv', '$v,1', 'plain', 'plain,1'],
  ['csv', '1,by $v (ed.),2\r\n', 'Doe, J.', '1,"by Doe, J. (ed.)",2\r\n'],
  ['csv', 'a;b\n$v;1', '1,5', 'a;b\n1,5;1'],
  ['csv', '$v,1', ['a', 'b'], '"[a, b]",1'],
  ['csv', '$esc.json($v),1', 'a, b', '"a, b",1'],
  ['csv', '$v,"$v",a$v', '=1+1', `'=1+1,"'=1+1",a=1+1`],
  ['csv', '$v,$esc.html($v)', '@SUM(1,2)', `"'@SUM(1,2)","'@SUM(1,2)"`],
  ['csv', '${v}1+1', '=', "'=1+1"],
  ['csv', '$v', '-2+3', "'-2+3"],
  ['csv', '$v,"$v"', '-1,200.50', '"-1,200.50","-1,200.50"'],
  ['csv', '$v,-$v,=A1*$v', -5, '-5,--5,=A1*-5'],
  ['csv', '$v', '-', '-'],
])('in %s, %j with %j', (format, template, v, text) => {
  expect(render(format, template, { v })).toEqual({ text, warnings: [] });
});

test('text that would add a rule to a style sheet is left out and reported', () => {
  expect(render('css', 'a { color: $v }', { v: 'red } b { top: 0' })).toEqual({
    text: 'a { color:  }',
    warnings: [expect.stringMatching(/^unsafe-value 1:12 /)],
  });
});

test('the extension of a file picks its escaping', async () => {
  const line = `"$site.page('a.md').title"`;
  const files = ['f.js', 'f.mjs', 'f.css', 'f.txt'];
  const { out } = await built({
    'content/a.md': page(`title: 'a"b'`),
    ...Object.fromEntries(files.map((name) => [`content/${name}.vm`, line])),
  });
  expect(files.map((name) => out(`/${name}`))).toEqual(['"a\\u0022b"', '"a\\u0022b"', '"a\\22 b"', '"a"b"']);
});
