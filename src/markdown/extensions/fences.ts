import { type Report, warning } from '../../diagnostics/diagnostic.js';
import { countOf } from '../../diagnostics/format.js';
import { type Replacement, replaceSpans } from '../../util/spans.js';
import { escapeHtml } from '../../vtl/host.js';
import { LINE_PREFIX } from '../masked.js';
import { INFO_ATTRIBUTE } from '../transforms/code-blocks.js';
import type { Extension, Extensions } from './extensions.js';
import { type FenceOptions, type LineRange, parseFenceOptions, parseLineRanges } from './fence-options.js';

const infoWith = (pattern: string): RegExp =>
  new RegExp(String.raw`((?:\`\`\`|~~~)(?<=${LINE_PREFIX}...)[\`~]*[ \t]*)((?=[^\s\`~])(?=.*(?:${pattern})).*)`, 'gm');
/** An info string that may have one of vsite's options, and one with anything after a language's name. */
const [INFO, ANY_INFO] = [infoWith('[={]|linenos|LineNumbers'), infoWith(String.raw`[={,]|[ \t]\w`)];
const BLOCK_START = '<pre><code class="language-';
const BLOCK_REST = /[^"]*">([^<]*)<\/code><\/pre>/y;

/** `keepsInfo` is for a theme with a hook for code, which gets the options that vsite does not know too. */
export function findFences(markdown: string, keepsInfo: boolean): Extension[] {
  const found: Extension[] = [];
  for (const { 0: text, 1: fence, 2: info, index } of markdown.matchAll(keepsInfo ? ANY_INFO : INFO)) {
    if (parseFenceOptions(info!) || (keepsInfo && !info!.includes('`')))
      found.push({ kind: 'fence', start: index + fence!.length, end: index + text.length });
  }
  return found;
}

/** Gives each marked code block its caption, and the attributes from which `code-lines.ts` wraps its lines. */
export function rewriteFences(html: string, { body, markers, byId, keepsInfo }: Extensions, report: Report): string {
  const replacements: Replacement[] = [];
  for (const marker of markers.find(html)) {
    const fence = byId.get(marker.id);
    BLOCK_REST.lastIndex = marker.end;
    const code = fence?.kind === 'fence' && html.endsWith(BLOCK_START, marker.start) && BLOCK_REST.exec(html)?.[1];
    if (fence === undefined || typeof code !== 'string') continue;

    const info = body.text.slice(fence.start, fence.end);
    const { language, title, markedLines, firstLine }: Partial<FenceOptions> = parseFenceOptions(info) ?? {
      language: escapeHtml(info.split(/\s/, 1)[0]!),
    };
    const ranges = checkedRanges(markedLines ?? '', code, (message, hint) =>
      report(
        warning('invalid-fence-option', message, { at: body.placeOf(fence.start, fence.end - fence.start), hint }),
      ),
    );
    const attributes =
      (language === undefined ? '' : ` class="language-${language}"`) +
      (ranges.length === 0 ? '' : ` data-marked-lines="${ranges.map((range) => range.join('-')).join(' ')}"`) +
      (firstLine === undefined ? '' : ` data-first-line="${firstLine}"`) +
      (keepsInfo ? ` ${INFO_ATTRIBUTE}="${escapeHtml(info)}"` : '');
    const block = `<pre><code${attributes}>${code}</code></pre>`;
    replacements.push({
      start: marker.start - BLOCK_START.length,
      end: BLOCK_REST.lastIndex,
      text:
        title === undefined
          ? block
          : `<figure class="code-figure"><figcaption>${escapeHtml(title)}</figcaption>${block}</figure>`,
    });
  }
  return replaceSpans(html, replacements);
}

function checkedRanges(written: string, code: string, warn: (message: string, hint: string) => void): LineRange[] {
  const ranges = parseLineRanges(written);
  if (ranges === undefined) {
    warn(`"${written.trim()}" is not a list of lines to mark.`, 'Write numbers and ranges from 1 up, as in {1,3-4}.');
    return [];
  }
  const count = code.split('\n').length - 1;
  const missing = ranges.find(([first]) => first > count);
  if (missing !== undefined) {
    const message = `Line ${missing[0]} cannot be marked: this code has ${countOf(count, 'line')}.`;
    warn(message, 'The first line of the code is line 1, whatever number it is shown with.');
  }
  return ranges;
}
