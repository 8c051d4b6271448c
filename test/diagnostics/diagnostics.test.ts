import { expect, test } from 'vitest';
import { callSite, error, warning } from '../../src/base/diagnostics/diagnostic.js';
import { DiagnosticList } from '../../src/base/diagnostics/diagnostic-list.js';
import { formatDiagnostic } from '../../src/base/diagnostics/format.js';
import { nearestName } from '../../src/base/diagnostics/nearest-name.js';
import { SourceText } from '../../src/base/diagnostics/source-text.js';

const source = new SourceText('page.vm', 'one\r\ntwo\n\t$page.titel\nfour\n');

test('a diagnostic shows place, frame, hint, chain and page', () => {
  const diagnostic = warning('undefined-reference', '$page.titel is undefined', {
    at: source.at(10, 11),
    hint: 'Did you mean $page.title?',
    chain: [callSite('#head', source.at(5))],
  });
  expect(formatDiagnostic({ ...diagnostic, page: '/a/' }).split('\n')).toEqual([
    'page.vm:3:2: warning: $page.titel is undefined [undefined-reference]',
    '    1 | one',
    '    2 | two',
    '  > 3 | \t$page.titel',
    '      | \t^^^^^^^^^^^',
    '    4 | four',
    '  Did you mean $page.title?',
    '  in #head, called at page.vm:2:1',
    '  while rendering /a/',
  ]);
});

test('the caret stays under its place in a very long line', () => {
  const long = new SourceText('a', `${'x'.repeat(5000)}!${'y'.repeat(5000)}`);
  const [code, carets] = error('invalid-data', 'bad', { at: long.at(5000) }).frame.split('\n');
  expect(code.length).toBeLessThan(130);
  expect(code[carets.indexOf('^')]).toBe('!');
});

test('control characters in quoted text do not reach the terminal', () => {
  expect(formatDiagnostic(error('invalid-data', 'bad \x1b[2J'))).toBe('error: bad \uFFFD[2J [invalid-data]');
});

test('the code ends the first line of a longer message', () => {
  expect(formatDiagnostic(error('config-failed', 'One.\nTwo.'))).toBe('error: One. [config-failed]\nTwo.');
});

test('a diagnostic is kept once per place', () => {
  const list = new DiagnosticList();
  for (const offset of [0, 0, 5]) list.report(warning('broken-link', 'same', { at: source.at(offset) }));
  expect(list.all.map(({ line }) => line)).toEqual([1, 2]);
});

test.each([
  ['titel', 'title'],
  ['URL', 'url'],
  ['sumary', 'summary'],
  ['weather', undefined],
  ['x', undefined],
])('the name nearest to %s is %s', (name, nearest) => {
  expect(nearestName(name, ['title', 'url', 'summary', 'y'])).toBe(nearest);
});
