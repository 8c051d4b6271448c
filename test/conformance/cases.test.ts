import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as vtl from '../../src/vtl/index.js';
import { outcomeOf } from './outcome.mjs';

const readCases = (path: string) =>
  readFileSync(new URL(path, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

const recorded = ({ expected, error }) => (error === undefined ? { expected } : { error });

describe('agrees with Velocity 1.7', () => {
  for (const file of readdirSync(new URL('cases', import.meta.url))) {
    test.each(readCases(`cases/${file}`))('$id', (testCase) => {
      expect(outcomeOf(vtl, testCase)).toEqual(recorded(testCase));
    });
  }
});

describe('differs from Velocity 1.7 on purpose', () => {
  test.each(readCases('differences.jsonl'))('$id', (testCase) => {
    expect(outcomeOf(vtl, testCase)).toEqual(recorded(testCase));
    expect(recorded(testCase)).not.toEqual(testCase.velocity);
  });
});
