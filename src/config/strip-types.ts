import { createRequire } from 'node:module';
import { Fault, messageOf } from '../diagnostics/fault.js';
import type { SourceText } from '../diagnostics/source-text.js';

/** The module as JavaScript, line for line. JavaScript goes through too, for a syntax error with a place. */
export function stripTypes(source: SourceText): string {
  const { transform } = createRequire(import.meta.url)('sucrase') as typeof import('sucrase');
  const isTypeScript = /\.[cm]?ts$/.test(source.path);
  try {
    return transform(source.text, { transforms: isTypeScript ? ['typescript'] : [], disableESTransforms: true }).code;
  } catch (thrown) {
    const { pos } = thrown as { pos?: number };
    throw new Fault(`Syntax error: ${messageOf(thrown).replace(/ \(\d+:\d+\)$/, '')}`, {
      at: pos === undefined ? source.path : source.at(pos),
    });
  }
}
