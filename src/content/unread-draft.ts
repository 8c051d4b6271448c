import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { suggest } from '../base/diagnostics/fix.js';
import { isOneEditFrom } from '../base/diagnostics/nearest-name.js';
import { memoizeGlobally } from '../base/lazy.js';
import { booleanOf } from './field-readers.js';
import type { PageSource } from './page-source.js';

const LINES_NEAR_TOP = 40;
const CODE = /^ {0,3}(`{3,}|~{3,})[^]*?(?:^ {0,3}\1|(?![^]))|<(pre|code|script|textarea)\b[^]*?(?:<\/\2|(?![^]))/gim;
const DRAFT_LINE =
  /(?<=^(?: {0,3}|<!-- *|[-+]{3,} *|\{ *))["']?draft["']? *[:=] *["']?(?:true|yes)(?=["', ]*(?:-->|[-+]{3,}|\})? *$)/im;
/** In TOML, a key belongs to the last table above it. A `cascade` is meant for other pages. */
const IN_TOML_TABLE = /(?<=^\[(?!\[?cascade)[^\n]*\n(?:[^[\n][^\n]*\n|\n)* *)draft *= *true/im;
/** Real words that are one letter away from "draft". */
const NO_TYPO = /^(?:[cgk]?raft|drift|daft|drat)$/i;

/** Reports a `draft: true` that does not hide its page, because of where it stands or how it is spelt. */
export function reportUnreadDraft({ source, bodyOffset, meta, placeOf }: PageSource, report: Report): void {
  if ('draft' in meta) return;
  const misspelt = Object.keys(meta).find((key) => isMisspeltDraft(key) && booleanOf(meta[key]));
  if (misspelt !== undefined) {
    const details = { at: placeOf(misspelt), hint: suggest({ wrong: misspelt, right: 'draft', isKey: true }) };
    return report(warning('foreign-front-matter', `"${misspelt}" does not hide a page.`, details));
  }
  const top = source.text.slice(0, bodyOffset + LINES_NEAR_TOP * 100);
  if (!/draft["']? *[:=]/i.test(top)) return;
  const body = top.slice(bodyOffset).split('\n', LINES_NEAR_TOP).join('\n');
  const inTable = IN_TOML_TABLE.exec(top.slice(0, bodyOffset));
  const found = inTable ?? DRAFT_LINE.exec(body.replace(CODE, (code) => code.replace(/./g, ' ')));
  if (found === null) return;
  report(
    warning(
      'ambiguous-front-matter',
      `This does not hide the page, since it is ${inTable ? 'within a table' : 'not in the front matter'}.`,
      {
        at: source.at(found.index + (inTable ? 0 : bodyOffset), found[0].length),
        hint: inTable
          ? 'Move it above the first [table].'
          : 'Front matter comes first in the file, between two lines of three hyphens. To show this line, mark it as code.',
      },
    ),
  );
}

const isMisspeltDraft = memoizeGlobally(
  (key: string): boolean =>
    /^is[_-]?draft$/i.test(key) || (isOneEditFrom(key.toLowerCase(), 'draft') && !NO_TYPO.test(key)),
);
