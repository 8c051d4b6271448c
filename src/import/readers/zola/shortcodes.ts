import type { Conversion } from '../../conversion.js';
import type { Shortcode, Variables } from '../../macros/library.js';
import { convertNested, type ShortcodeTag } from '../../macros/nested.js';
import { convertShortcode } from '../../macros/shortcodes.js';
import { type ArgumentOf, BODY, translateTemplate } from '../../macros/translate.js';
import type { Argument } from '../../markdown/forms.js';
import { spanOfMatch } from '../../markdown/parsed.js';

const STRING = String.raw`"[^"]*"|'[^']*'|\x60[^\x60]*\x60`;
const CALL = String.raw`\s*([A-Za-z_]\w*)\(((?:\s*\w+\s*=(?:${STRING}|[^()"'\x60])*?)?\s*)\)\s*`;
const TAG = new RegExp(String.raw`\{([{%])(?:/\*([^]*?)\*/|${CALL}|\s*(end)\s*)([}%])\}`, 'g');
const ARGUMENT = new RegExp(String.raw`(\w+)\s*=\s*(?:(${STRING})|(\[(?:${STRING}|[^\]])*\]|[^\s,]+))`, 'g');
/** Tera has these besides the arguments. */
const NOT_AN_ARGUMENT = /^(?:page|section|config|lang|nth|true|false)$/;

function findTags(text: string): ShortcodeTag[] {
  return Array.from(text.matchAll(TAG), (match): ShortcodeTag => {
    const [, opening, escaped, name, args = '', , closing] = match;
    const span = spanOfMatch(match);
    if (escaped !== undefined) return { ...span, kind: 'escaped', text: `{${opening}${escaped}${closing}}` };
    if (name === undefined) return { ...span, kind: 'closing' };
    const named = Array.from(args.matchAll(ARGUMENT), ([, key, quoted, bare = '']): [string, Argument] => [
      key!,
      quoted?.slice(1, -1) ??
        (/^(?:true|false)$/.test(bare) ? bare === 'true' : /^-?\d+$/.test(bare) ? Number(bare) : bare),
    ]);
    return {
      ...span,
      kind: opening === '%' ? 'opening' : 'single',
      shortcode: { name, positional: [], named: new Map(named) },
    };
  });
}

const teraArgument: ArgumentOf = (expression) =>
  expression === 'body'
    ? BODY
    : /^[A-Za-z_]\w*$/.test(expression) && !NOT_AN_ARGUMENT.test(expression)
      ? expression
      : undefined;

export function convertShortcodes(
  body: string,
  templateOf: (name: string) => string | undefined,
  conversion: Conversion,
): string {
  if (!/\{[{%]/.test(body)) return body;
  const convert = (shortcode: Shortcode, { isInCode }: { isInCode: boolean }): string | undefined => {
    const translate = (variables: Variables): string | undefined => {
      const template = templateOf(`${shortcode.name}.html`);
      return template && translateTemplate(template, teraArgument, variables);
    };
    return isInCode
      ? undefined
      : convertShortcode(
          shortcode,
          { origin: `the Zola shortcode "${shortcode.name}"`, translate, markdown: templateOf(`${shortcode.name}.md`) },
          conversion,
        );
  };
  return convertNested(body, { findTags, convert, holdsCode: (name) => /^(?:mermaid|katex)$/.test(name) }, conversion);
}
