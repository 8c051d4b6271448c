import { codeFrame } from '../../../base/diagnostics/code-frame.js';
import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import type { Analysis } from './analysis.js';

/**
 * A call in Markdown is rewritten before it is parsed: it loses the `>` marks of a block quote, and its strings are
 * quoted anew. A place after such a change is a few characters off, so this finds its text again in the file.
 */
export function atWrittenPlace(diagnostic: Diagnostic, analysis: Analysis): Diagnostic {
  const { file, line, column = 1, length } = diagnostic;
  const entry = file === undefined ? undefined : analysis.pagesByFile().get(file)?.entry;
  if (!entry || line === undefined || !length || diagnostic.code === 'broken-link') return diagnostic;
  const { source } = entry.source;
  const offset = source.atLine(line).offset + column - 1;
  for (const { text, ...place } of entry.document.calls?.byId.values() ?? []) {
    const start = offset - place.offset;
    const written = source.text.slice(place.offset, place.offset + place.length);
    if (start <= 0 || start + length > text.length || written === text) continue;
    const faulty = text.slice(start, start + length);
    const earlier = text.slice(0, start).split(faulty).length;
    const pieces = written.split(faulty);
    if (pieces.length <= earlier) continue;
    const at = source.at(place.offset + pieces.slice(0, earlier).join(faulty).length, length);
    return { ...diagnostic, ...source.position(at.offset), frame: codeFrame(at) };
  }
  return diagnostic;
}
