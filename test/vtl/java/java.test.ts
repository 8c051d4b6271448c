import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { doubleText } from '../../../src/vtl/java/double-text.js';
import { format } from '../../../src/vtl/java/format.js';
import * as regex from '../../../src/vtl/java/regex.js';
import { javaValue, outcome, recorded } from './recorded.js';

describe('regular expressions', () => {
  test.each(recorded('regex.jsonl', import.meta.url))('$method $args', ({ method, args, expected }) => {
    expect(outcome(() => regex[method](...args))).toEqual(expected);
  });

  test.each([
    ['a(b', 'has a ( that is never closed; write \\( to match the character'],
    ['+1', 'has a + that repeats nothing; write \\+ to match the character'],
    ['\\p{Nope}', 'names an unknown class, \\p{Nope}'],
    ['('.repeat(5000), 'nests more than 200 deep'],
    ['['.repeat(5000), 'nests more than 200 deep'],
  ])('a bad pattern is explained (%#)', (pattern, cause) => {
    expect(() => regex.matches('', pattern)).toThrow(`The regular expression "${pattern}" ${cause}`);
  });

  test('a dollar sign in a replacement is explained', () => {
    expect(() => regex.replaceAll('a', 'a', '$5')).toThrow('write \\$ for a dollar sign');
  });

  test('any pattern either works or is refused in our own words', () => {
    const pattern = fc.string({ unit: fc.constantFrom(...'()[]{}?*+|^$\\.-&<>=!:,12aipQEk😀'), maxLength: 10 });
    const check = (each) => void expect([true, false, null]).toContain(outcome(() => regex.matches('a1', each)));
    fc.assert(fc.property(pattern, check), { seed: 1, numRuns: 5000 });
  });

  test('a quoted text matches itself', () => {
    const text = fc.string({ unit: 'binary' }).filter((each) => !each.includes('\\E'));
    fc.assert(
      fc.property(text, (each) => regex.matches(each, `\\Q${each}\\E`)),
      { seed: 1 },
    );
  });
});

describe('String.format', () => {
  test.each(recorded('format.jsonl', import.meta.url))('$pattern $args', ({ pattern, args, expected }) => {
    expect(outcome(() => format(pattern, args.map(javaValue)))).toBe(expected);
  });

  test('a mismatch says what to write', () => {
    expect(() => format('%.2f', [3n])).toThrow('"%.2f" cannot format the integer 3; use %d, or its doubleValue()');
  });

  test('a huge width is refused', () => {
    expect(() => format('%999999999d', [1n])).toThrow('wider than the limit');
  });
});

test.each(recorded('double-text.jsonl', import.meta.url))('Double.toString($value)', ({ value, expected }) => {
  expect(doubleText(Number(value))).toBe(expected);
});
