import type { Shortcode, Variables } from '../../macros/library.js';
import { convertNested, type ShortcodeTag } from '../../macros/nested.js';
import { convertShortcode } from '../../macros/shortcodes.js';
import { type ArgumentOf, BODY, translateTemplate } from '../../macros/translate.js';
import type { Argument } from '../../markdown/forms.js';
import { spanOfMatch } from '../../markdown/parsed.js';
import type { Conversion } from '../../model.js';
import { callsComponent, type Component, findComponentTags, literalOf, STRING } from './components.js';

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
      literalOf(quoted ?? bare),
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

export interface Templates {
  /** The text of a file of `templates/shortcodes/`. */
  readonly shortcode: (name: string) => string | undefined;
  readonly components: ReadonlyMap<string, Component>;
}

export function convertShortcodes(body: string, templates: Templates, conversion: Conversion): string {
  if (!/\{[{%]/.test(body)) return body;
  // The config names no version of Zola, and a theme with the components may be missing from the folder.
  const isTera2 = templates.components.size > 0 || callsComponent(body);
  const convert = (shortcode: Shortcode, { isInCode }: { isInCode: boolean }): string | undefined => {
    if (isInCode) return undefined;
    const { name } = shortcode;
    const component = templates.components.get(name);
    const translate = (variables: Variables): string | undefined => {
      const template = component?.template ?? templates.shortcode(`${name}.html`);
      return template && translateTemplate(template, teraArgument, variables);
    };
    const origin = `the Zola ${isTera2 ? 'component' : 'shortcode'} "${name}"`;
    const named = new Map([...(component?.defaults ?? []), ...shortcode.named]);
    return convertShortcode(
      { ...shortcode, name: withoutNamespace(name), named },
      { origin, translate, markdown: templates.shortcode(`${name}.md`) },
      conversion,
    );
  };
  const holdsCode = (name: string): boolean => /^(?:mermaid|katex)$/.test(withoutNamespace(name));
  return convertNested(body, { findTags: isTera2 ? findComponentTags : findTags, convert, holdsCode }, conversion);
}

function withoutNamespace(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}
