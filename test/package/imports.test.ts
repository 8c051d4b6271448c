import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/site.js';

const SOURCE = join(PROJECT, 'src');

/** Imports of types count too: a reader must know both files to understand either. */
function importsOf(file: string): string[] {
  const found = readFileSync(file, 'utf8').matchAll(/^(?:import|export) [^;]*?from '(\.[^']*)\.js';/gm);
  return Array.from(found, ([, name]) => join(dirname(file), `${name}.ts`));
}

test('no imports run in a circle', () => {
  const circles: string[] = [];
  const done = new Set<string>();
  function visit(file: string, way: string[]) {
    if (way.includes(file))
      circles.push(
        way
          .slice(way.indexOf(file))
          .map((one) => relative(SOURCE, one))
          .join(' → '),
      );
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...way, file]);
    done.add(file);
  }
  for (const name of readdirSync(SOURCE, { recursive: true, encoding: 'utf8' }))
    if (name.endsWith('.ts')) visit(join(SOURCE, name), []);
  expect(done.size).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});
