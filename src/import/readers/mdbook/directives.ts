// mdBook's `{{#include}}` and its relatives, which run before Markdown does, and so also in code.
import { posix } from 'node:path';
import { fence } from '../../markdown/forms.js';
import type { Conversion } from '../../model.js';
import { quote } from '../../notes.js';
import { folderOfName } from '../../source/addresses.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { DEEPEST_INCLUDE } from '../common.js';

const DIRECTIVE = /\\(\{\{#.*\}\})|\{\{\s*#(include|rustdoc_include|playground|playpen|title)\s+([^}]+)\}\}/g;
const ANCHOR = /ANCHOR(_END)?:\s*([\w-]+)/;

/** `file` is the name of the text's own file, from which paths start. */
export function expandDirectives(
  text: string,
  file: string,
  source: SourceFolder,
  conversion: Conversion,
  depth = 0,
): string {
  return text.replace(DIRECTIVE, (written, escaped: string | undefined, kind: string, args: string) => {
    if (escaped !== undefined) return escaped;
    // This directive sets only the title of the browser's tab.
    if (kind === 'title') return '';
    const [path = '', ...range] = args.trim().split(/\s+/)[0]!.split(':');
    const name = posix.join(folderOfName(file), path);
    const whole = depth < DEEPEST_INCLUDE ? source.text(name) : undefined;
    if (whole === undefined) {
      conversion.todo(`${quote(written)} names no file of the repository, or one that includes itself.`, written);
      return written;
    }
    const part = partOf(whole.replace(/\n$/, '').split('\n'), range, kind === 'rustdoc_include').join('\n');
    if (depth === 0) conversion.changed(`${quote(name)} is no longer included: a copy of it stands here.`, part);
    return kind.startsWith('play') ? fence('rust', part) : expandDirectives(part, name, source, conversion, depth + 1);
  });
}

/** `:2`, `:2:`, `::10`, `:2:10`, or the name of an anchor, which may mark several parts. */
function partOf(
  lines: readonly string[],
  [from, to]: readonly (string | undefined)[],
  joinsParts: boolean,
): readonly string[] {
  if (from === undefined) return lines;
  if (/^\d*$/.test(from)) {
    const last = to === undefined ? Number(from) : Number(to);
    return lines.slice(Math.max(0, Number(from) - 1), last || undefined);
  }
  const taken: string[] = [];
  let isWithin = false;
  for (const line of lines) {
    const [, end, name] = ANCHOR.exec(line) ?? [];
    if (name === from && end !== undefined && !joinsParts) break;
    if (name === from) isWithin = end === undefined;
    else if (isWithin && name === undefined) taken.push(line);
  }
  return taken;
}

/** The lines that a reader saw. In Rust, `# ` hides a line, and other languages may have a prefix in the config or the fence. */
export function visibleCode(
  info: string,
  code: string,
  prefixes: Readonly<Record<string, unknown>>,
): { info: string; code: string } {
  const [language = ''] = info.split(/[\s,]/);
  const prefix =
    /\bhidelines=([^\s,]+)/.exec(info)?.[1] ??
    (Object.hasOwn(prefixes, language) ? String(prefixes[language]) : undefined);
  const lines = code.split('\n');
  const visible =
    prefix !== undefined
      ? lines.filter((line) => !line.trimStart().startsWith(prefix))
      : language === 'rust'
        ? lines.filter((line) => !/^\s*#(?: |$)/.test(line)).map((line) => line.replace(/^(\s*)##/, '$1#'))
        : lines;
  return { info, code: visible.join('\n') };
}
