import { expect, test, vi } from 'vitest';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { parse, readSettings, type Settings, walk } from '../../src/vtl/host.js';
import { ParseError } from '../../src/vtl/index.js';
import { Scanner } from '../../src/vtl/syntax/scanner.js';
import { generateCase } from '../conformance/differential/generator.mjs';
import { Random } from '../conformance/differential/random.mjs';

const PIECES = [
  ...'$#\\"\'()[]{}.,:!=-*@ \n\r\0é\ud83d',
  '#end',
  '#if(',
  '#else',
  '#[[',
  ']]#',
  '#*',
  '*#',
  '${',
  '""',
  '\\u',
  '..',
  '|',
];

const SETTINGS = [
  ['1.7', readSettings()],
  ['2', readSettings({}, { dialect: '2' })],
  ['2 with structured gobbling', readSettings({ 'parser.space_gobbling': 'structured' }, { dialect: '2' })],
] as const;

function mutate(text: string, random: Random) {
  const at = random.below(text.length + 1);
  const end = at + random.below(12);
  return random.pick([
    () => text.slice(0, at) + random.pick(PIECES) + text.slice(at),
    () => text.slice(0, at) + text.slice(end),
    () => text.slice(0, end) + text.slice(at),
    () => text.slice(0, at),
  ])();
}

/** True if it parses. Any error must be a ParseError with a place. */
function parses(text: string, settings: Settings) {
  try {
    walk(parse(new SourceText('fuzz.vm', text), undefined, { settings }), ({ start, end }) => {
      if (!(start >= 0 && start <= end && end <= text.length)) throw new Error(`bad span ${start}..${end}`);
    });
    return true;
  } catch (error) {
    if (error instanceof ParseError && error.line! >= 1 && error.column! >= 1) return false;
    throw new Error(`on ${JSON.stringify(text)}`, { cause: error });
  }
}

test.each(SETTINGS)('in %s, a mutated template parses, or fails with a ParseError that has a place', (_, settings) => {
  const outcomes: boolean[] = [];
  for (let seed = 1; seed <= 2000; seed++) {
    const random = new Random(seed);
    let text = generateCase(seed, settings.dialect).template;
    for (let count = 0; count < 5; count++) outcomes.push(parses((text = mutate(text, random)), settings));
  }
  expect(outcomes.filter(Boolean).length).toBeGreaterThan(1000);
  expect(outcomes.filter((parsed) => !parsed).length).toBeGreaterThan(1000);
});

test.each(SETTINGS)(
  'in %s, the parser never goes back: its looks at the text grow in step with the length',
  (_, settings) => {
    const units = [
      ...PIECES,
      '$a',
      '$a.b',
      '$a[',
      '$a.b(1)',
      '#a ',
      '#a(',
      ' #set',
      '\\#if',
      '#set($a="$b")',
      '#** *# ',
      '${ ',
    ];
    const sees = vi.spyOn(Scanner.prototype, 'sees');
    for (const unit of units) {
      sees.mockClear();
      parses(unit.repeat(1000), settings);
      expect(sees.mock.calls.length, unit).toBeLessThan(12 * unit.length * 1000);
    }
    sees.mockRestore();
  },
);
