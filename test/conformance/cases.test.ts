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

describe.each([
  ['1.7', 'cases', 'differences.jsonl'],
  ['2', 'cases-2', 'differences-2.jsonl'],
])('Velocity %s', (dialect, folder, differences) => {
  describe('agrees', () => {
    for (const file of readdirSync(new URL(folder, import.meta.url))) {
      test.each(readCases(`${folder}/${file}`))('$id', (testCase) => {
        expect(outcomeOf(vtl, testCase, dialect)).toEqual(recorded(testCase));
      });
    }
  });

  describe('differs on purpose', () => {
    test.each(readCases(differences))('$id', (testCase) => {
      expect(outcomeOf(vtl, testCase, dialect)).toEqual(recorded(testCase));
      expect(recorded(testCase)).not.toEqual(testCase.velocity);
    });
  });
});
