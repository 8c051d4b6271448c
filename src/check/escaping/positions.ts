import type { Safety } from '../templates/values/value.js';
import { type HtmlState, SCRIPT_SCHEME } from './html-state.js';

/** A reason why escaping does not protect a value. */
export interface Hazard {
  /** Completes "… is printed". */
  readonly where: string;
  /** Takes the reference, without `!` and braces. */
  hint(reference: string): string;
}

const EVENT_HANDLER = /^(?:on[a-z]|@|x-on:|v-on:|hx-on)/;
/** Such a script holds HTML for another script to use. */
const HOLDS_MARKUP = /template|html|handlebars|mustache/;

const UNQUOTED: Hazard = {
  where: 'in an attribute without quotes, where a space in it starts another attribute',
  hint: (reference) => `Put quotes around the value: "${reference}".`,
};
const IN_SCRIPT: Hazard = {
  where: 'inside <script>, where HTML escaping garbles it and does not keep it from running as code',
  hint: (reference) => `Write $esc.json(${reference}), with no quotes around it.`,
};
const IN_STYLE: Hazard = {
  where: 'inside <style>, where HTML escaping garbles it and does not keep it from adding rules',
  hint: (reference) =>
    `Pass it in a quoted attribute, as in style="--name: ${reference}". If it is CSS that you trust, write $esc.raw(${reference}).`,
};
const IN_HANDLER: Hazard = {
  where: 'in an event handler, where the browser undoes HTML escaping before it runs the code',
  hint: (reference) => `Write '$esc.javascript(${reference})', or put it in a data- attribute and read that.`,
};
const IN_SCRIPT_LINK: Hazard = {
  where: 'in a javascript: link, where the browser undoes HTML escaping before it runs the code',
  hint: () => 'Put it in a data- attribute and read that.',
};
const IN_INLINE_PAGE: Hazard = {
  where: 'in srcdoc, where the browser undoes HTML escaping before it reads the page',
  hint: () => 'Make it a page of its own, and name that in src.',
};
const JSON_IN_QUOTES: Hazard = {
  where: 'in an attribute in double quotes, which the quotes of its JSON will end',
  hint: () => 'Put single quotes around the attribute.',
};
export const HTML_IN_QUOTES: Hazard = {
  where: 'in an attribute, but on some page it is HTML with a quote that ends the attribute',
  hint: (reference) => `For its text alone, write $display.stripTags(${reference}).`,
};

function inName(owner: string): Hazard {
  return {
    where: `as the name of ${owner}, where HTML escaping does not protect it`,
    hint: (reference) =>
      `Choose among fixed names with #if. If it is markup that you trust, write $esc.raw(${reference}).`,
  };
}

/** Undefined where such a string is safe at that point of a page. */
export function hazardAt(
  { mode, element, attribute, quote, type, scheme }: HtmlState,
  safety: Safety,
): Hazard | undefined {
  if (safety === 'safe') return undefined;
  switch (mode) {
    case 'tagOpen':
    case 'tagName':
      return inName('a tag');
    case 'beforeName':
    case 'name':
    case 'afterName':
      return inName('an attribute');
    case 'beforeValue':
    case 'unquoted':
      return UNQUOTED;
    case 'quoted':
      if (safety === 'json' && quote === '"') return JSON_IN_QUOTES;
      if (safety !== 'data') return undefined;
      if (attribute === 'srcdoc') return IN_INLINE_PAGE;
      if (scheme === SCRIPT_SCHEME) return IN_SCRIPT_LINK;
      return EVENT_HANDLER.test(attribute) ? IN_HANDLER : undefined;
    case 'rawText':
      if (safety !== 'data') return undefined;
      if (element === 'style') return IN_STYLE;
      return element === 'script' && !HOLDS_MARKUP.test(type) ? IN_SCRIPT : undefined;
    default:
      return undefined;
  }
}
