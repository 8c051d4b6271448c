import type { Element } from 'hast';
import { warning } from '../../../base/diagnostics/diagnostic.js';
import { countOf } from '../../../base/diagnostics/format.js';
import type { Place } from '../../../base/diagnostics/source-text.js';
import { escapeHtml } from '../../../base/html/escape.js';
import type { Span } from '../../../base/spans.js';
import type { Body } from '../body.js';
import { spanOf } from '../syntax-tree.js';
import { INFO_ATTRIBUTE } from '../transforms/code-blocks.js';
import { type Extension, type ExtensionPage, hasProperties, isWrapped, newElement } from './extension.js';
import { type FenceOptions, type LineRange, parseFenceOptions, parseLineRanges } from './fence-options.js';

interface Fence extends Span {
  /** As it is written. The span is that of this text. */
  readonly info: string;
}

const OPENING = /[ \t]*(?:`{3,}|~{3,})[ \t]*(.+)/dy;
const WITH_OPTIONS = /(?:```|~~~)(?![`~]).*(?:[={]|linenos|LineNumbers)/;
/** An info string with anything after the language's name. */
const WITH_MORE = /(?:```|~~~)[ \t]*[^\s`~].*(?:[={,]|[ \t]\w)/;

/** Gives a code block its caption, and the attributes from which `code-lines.ts` wraps its lines. */
export const FENCE_OPTIONS: Extension = {
  tags: ['pre'],
  mayApply: ({ body, hasCodeHook }) => WITH_OPTIONS.test(body.text) || (hasCodeHook && WITH_MORE.test(body.text)),
  reader: (page) => (block) => {
    const fence = fenceOf(block, page.body);
    const known = fence && parseFenceOptions(fence.info);
    if (!fence || !(known || (page.hasCodeHook && /[={,]|[ \t]\w/.test(fence.info)))) return undefined;
    const options: Partial<FenceOptions> = known ?? { language: fence.info.split(/\s/, 1)[0] };

    return (pre, parent, before) => {
      // Plugins for titles put their own element right before the block.
      const followsAddition = before !== undefined && before.position === undefined;
      const code = plainCodeOf(pre);
      if (!code || isWrapped(pre, parent) || followsAddition) return;
      const ranges = checkedRanges(options.markedLines ?? '', textOf(code), fence, page);
      code.properties = {
        ...(options.language !== undefined && { className: [`language-${options.language}`] }),
        ...(ranges.length > 0 && { 'data-marked-lines': ranges.map((range) => range.join('-')).join(' ') }),
        ...(options.firstLine !== undefined && { 'data-first-line': String(options.firstLine) }),
        ...(page.hasCodeHook && { [INFO_ATTRIBUTE]: fence.info }),
      };
      if (options.title === undefined) return;
      const caption = newElement('figcaption', {}, [{ type: 'raw', value: escapeHtml(options.title) }]);
      Object.assign(pre, newElement('figure', { className: ['code-figure'] }, [caption, { ...pre }]));
    };
  },
};

/** Typesets a code block in the language `math`. */
export const MATH_FENCES: Extension = {
  tags: ['pre'],
  mayApply: ({ body, typeset }) => typeset !== undefined && /(?:```|~~~)[ \t]*math\b/.test(body.text),
  reader:
    ({ body, typeset }) =>
    (block) => {
      const fence = fenceOf(block, body);
      if (!fence || !/^math\b/.test(fence.info)) return undefined;
      return (element) => {
        const pre = element.tagName === 'figure' ? (element.children[1] as Element) : element;
        const code = plainCodeOf(pre);
        if (!code) return;
        const place = (): Place => body.placeOf(fence.end + body.text.slice(fence.end).search(/[^\s>]|$/));
        Object.assign(pre, newElement('p', {}, [{ type: 'raw', value: typeset!(textOf(code).trim(), true, place) }]));
      };
    },
};

/** Undefined too where a remark plugin has read the options, which it then takes out of the fence's `meta`. */
function fenceOf(pre: Element, { text }: Body): Fence | undefined {
  const code = plainCodeOf(pre);
  OPENING.lastIndex = spanOf(pre).start;
  const found = code && OPENING.exec(text);
  if (!found) return undefined;
  const [info, [start, end]] = [found[1]!, found.indices![1]!];
  const bare = (written = ''): string => written.replaceAll('\\', '').trim();
  const { meta } = (code.data ?? {}) as { meta?: string };
  return /&#?\w+;/.test(info) || bare(meta) === bare(info.replace(/^\S+/, '')) ? { info, start, end } : undefined;
}

/** The `<code>` of a block that is still as the parser made it. */
function plainCodeOf(pre: Element): Element | undefined {
  const [code, ...others] = pre.children;
  if (hasProperties(pre) || others.length > 0 || code?.type !== 'element') return undefined;
  const { className, ...more } = code.properties;
  const isPlain = Object.keys(more).length === 0 && Array.isArray(className) && className.length === 1;
  return isPlain && code.children.every(({ type }) => type === 'text') ? code : undefined;
}

function textOf({ children }: Element): string {
  return children.map((child) => (child.type === 'text' ? child.value : '')).join('');
}

function checkedRanges(written: string, code: string, fence: Fence, { body, report }: ExtensionPage): LineRange[] {
  const warn = (message: string, hint: string): void =>
    report(warning('invalid-fence-option', message, { at: body.placeOf(fence.start, fence.info.length), hint }));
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
