import type { HtmlState } from '../../escaping/html-state.js';
import { scriptContextOf } from '../../escaping/script-state.js';
import type { Safety } from '../templates/values/value.js';

/** A reason why escaping does not protect a value. */
export interface Hazard {
  /** Completes "… is printed". */
  readonly where: string;
  /** Takes the reference, without `!` and braces. */
  hint(reference: string): string;
}

const UNQUOTED: Hazard = {
  where: 'as markup in an attribute without quotes, where a space in it starts another attribute',
  hint: (reference) => `Put quotes around the value: "${reference}".`,
};
const HTML_AS_CODE: Hazard = {
  where: 'as HTML in a script, outside any string',
  hint: (reference) => `Write $esc.json(${reference}).`,
};
const HTML_AS_STYLE: Hazard = {
  where: 'as HTML in a style, where it can add rules',
  hint: (reference) => `For its text alone, write $display.stripTags(${reference}).`,
};
const IN_OTHER_SCRIPT: Hazard = {
  where: 'inside a <script> of a type that vsite does not know, where HTML escaping garbles it',
  hint: (reference) => `If you trust it, write $esc.raw(${reference}). Else put it in a data- attribute and read that.`,
};
const IN_INLINE_PAGE: Hazard = {
  where: 'in srcdoc, where the browser undoes HTML escaping before it reads the page',
  hint: () => 'Make it a page of its own, and name that in src.',
};

function escapedForAnother(language: string): Hazard {
  return {
    where: `in a ${language} after it was escaped for another language, which does not protect it there`,
    hint: () => 'Leave out the call of $esc. vsite escapes data for the place where it is printed.',
  };
}

function inName(owner: string): Hazard {
  return {
    where: `as the name of ${owner}, where HTML escaping does not protect it`,
    hint: (reference) =>
      `Choose among fixed names with #if. If it is markup that you trust, write $esc.raw(${reference}).`,
  };
}

/** Undefined where such a string is safe at that point of a page, by itself or through the renderer's escaping. */
export function hazardAt({ mode, attribute, language, inner }: HtmlState, safety: Safety): Hazard | undefined {
  if (safety === 'safe') return undefined;
  if (mode === 'tagOpen' || mode === 'tagName') return inName('a tag');
  if (mode === 'beforeName' || mode === 'name' || mode === 'afterName') return inName('an attribute');
  const isMarkup = safety !== 'data' && safety !== 'url';
  if (isMarkup && (mode === 'beforeValue' || mode === 'unquoted')) return UNQUOTED;
  if (safety !== 'data' && safety !== 'html' && safety !== 'escaped') return undefined;
  switch (language) {
    case 'script':
    case 'scriptUrl':
      if (safety === 'escaped') return escapedForAnother('script');
      return safety === 'html' && scriptContextOf(inner) !== 'string' ? HTML_AS_CODE : undefined;
    case 'style':
      // In an attribute, a value that is escaped as HTML reads back as typed.
      if (safety === 'escaped') return mode === 'rawText' ? escapedForAnother('style') : undefined;
      return safety === 'html' ? HTML_AS_STYLE : undefined;
    case 'other':
      return IN_OTHER_SCRIPT;
    default:
      return attribute === 'srcdoc' ? IN_INLINE_PAGE : undefined;
  }
}
