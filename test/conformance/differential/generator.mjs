import { Random } from './random.mjs';
import { TemplateWriter } from './template-writer.mjs';
import { Velocity2Writer } from './template-writer-2.mjs';

const WRITERS = { 1.7: TemplateWriter, 2: Velocity2Writer };

/** The case for one seed: a template with its context, files and properties. */
export function generateCase(seed, dialect = '1.7') {
  return new WRITERS[dialect](new Random(seed)).testCase();
}
