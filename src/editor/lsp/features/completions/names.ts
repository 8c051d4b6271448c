// Completes variables, members, macros, directives and the names of arguments.
import { CompletionItemKind } from 'vscode-languageserver/node';
import type { Span } from '../../../../base/spans.js';
import { isInstalled } from '../../../../check/templates/reporting/lookup-log.js';
import type { Value } from '../../../../check/templates/values/value.js';
import { isPlainObject } from '../../../../content/mappings.js';
import { usageOf } from '../../../../theme/macro-usage.js';
import { directiveNames, HOST, type MacroInfo, shortNamesOf } from '../../../../vtl/host.js';
import { PAGE_VARIABLES } from '../../syntax/markdown.js';
import type { ArgumentList, Member, Tag, Variable } from '../../syntax/tokens.js';
import { DIRECTIVE_HELP } from '../directives.js';
import { exampleOf, exampleOfProperty, kindsOf } from '../examples.js';
import { indexOfLabel, infoOf, macroCalledBy } from '../macros.js';
import {
  isOwnMethod,
  methodNamesOf,
  overloadsOf,
  ownerAt,
  propertyNamesOf,
  propertyOf,
  signatureOf,
} from '../members.js';
import type { SiteFile } from '../site-file.js';
import type { Choice, Choices } from './choices.js';

/** A map with more keys than this is a table, and its values are not looked up for a list of names. */
const MAX_EXAMPLES = 200;

export function variables({ start, end, sign, within }: Variable, file: SiteFile): Choices {
  const isPageText = file.format === 'markdown' && !within;
  // The file's own come first, the latest at the top. Variables are global, so a base template leaves many that are of no use here.
  const rankOf = ({ bindings = [] }: Value): number =>
    Math.min(
      ...bindings.map(({ at }) => (at.source.path === file.source.path ? 0 : isInstalled(at) ? 3 : 1)),
      bindings.length > 0 ? 3 : 2,
    );
  const choices = [...file.scopeAt(sign).variables]
    .filter(([name]) => !isPageText || PAGE_VARIABLES.includes(name))
    .reverse()
    .sort(([, a], [, b]) => rankOf(a) - rankOf(b))
    .map(([label, value]) => ({
      label,
      kind: CompletionItemKind.Variable,
      detail: kindsOf(value) || undefined,
      documentation: exampleOf(value)?.text,
    }));
  return { start, end, choices };
}

export function members(token: Member, file: SiteFile): Choices {
  const { start, end } = token;
  const owner = ownerAt(file, token)!;
  const isName = file.settings.hyphensInNames ? /^[A-Za-z][\w-]*$/ : /^[A-Za-z_]\w*$/;
  const isFunction = (name: string): boolean =>
    owner.concrete.some(
      (one) => isPlainObject(one) && typeof Object.getOwnPropertyDescriptor(one, name)?.value === 'function',
    );
  const properties = keys(owner)
    .filter(({ label }) => !isFunction(label))
    .map((choice) =>
      isName.test(choice.label)
        ? choice
        : { ...choice, start: start - 1, text: `['${choice.label.replaceAll("'", "''")}']` },
    );
  const rankOf = (name: string): number => (isOwnMethod(owner, name) ? 0 : HOST.methods.names().includes(name) ? 2 : 1);
  const methods = methodNamesOf(owner)
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map((label): Choice => {
      const overloads = overloadsOf(owner, label);
      const takesNone = overloads.length > 0 && overloads.every(({ parameters }) => parameters!.length === 0);
      return {
        label,
        kind: CompletionItemKind.Method,
        detail: overloads[0] && signatureOf(overloads[0]),
        documentation: overloads[0]?.doc,
        ...(!token.arguments && (takesNone ? { text: `${label}()` } : { snippet: `${label}($1)` })),
      };
    });
  return { start, end, choices: [...properties, ...methods] };
}

/** The site's own keys with a real value, then the declared properties with their docs. */
export function keys(owner: Value): Choice[] {
  const choices = propertyNamesOf(owner).map((label, index): Choice => {
    const member = propertyOf(owner, label);
    if (member)
      return { label, kind: CompletionItemKind.Property, detail: signatureOf(member), documentation: member.doc };
    const detail = index < MAX_EXAMPLES ? exampleOfProperty(owner, label)?.text : undefined;
    return { label, kind: CompletionItemKind.Field, detail };
  });
  return choices.sort((a, b) => a.kind - b.kind);
}

export function tags(tag: Tag, file: SiteFile): Choices {
  const { start, end } = tag;
  // In `#{name}` the arguments come after the brace.
  const isBare = !tag.arguments && !file.textOf({ start: tag.sign, end: start }).includes('{');
  const macros = Array.from(file.scopeAt(tag.sign).macros.values(), (macro) => infoOf(macro, file))
    .sort((a, b) => (tag.isBlockCall ? Number(b.usesBody) - Number(a.usesBody) : 0) || a.name.localeCompare(b.name))
    .map((macro) => ({
      label: macro.name,
      kind: CompletionItemKind.Function,
      detail: usageOf(macro).call,
      documentation: macro.doc,
      snippet: isBare ? snippetOf(macro, tag, file) : undefined,
    }));
  const names = tag.isBlockCall
    ? []
    : file.format === 'vtl'
      ? [...directiveNames(file.settings), 'else', 'end']
      : ['end'];
  const directives = names.map((label) => ({
    label,
    kind: CompletionItemKind.Keyword,
    detail: DIRECTIVE_HELP.get(label)?.usage,
    documentation: DIRECTIVE_HELP.get(label)?.doc,
    snippet: isBare ? label + (DIRECTIVE_HELP.get(label)?.snippet ?? '') : undefined,
  }));
  return { start, end, choices: [...macros, ...directives] };
}

/** A macro call to insert, whose arguments are valid as they stand. A page mostly passes strings, and a template references. */
function snippetOf(
  { name, parameters, required, usesBody }: MacroInfo,
  { isBlockCall }: Tag,
  { format }: SiteFile,
): string {
  const slots = parameters
    .slice(0, required)
    .map((parameter, index) =>
      format === 'markdown' ? `"\${${index + 1}:${parameter}}"` : `\${${index + 1}:\\$${parameter}}`,
    );
  const call = `${name}(${slots.join(' ')})`;
  return isBlockCall || usesBody ? `${isBlockCall ? '' : '@'}${call}\n$0\n#end` : call;
}

/** The parameters that a call in Markdown has not given yet. */
export function labels(list: ArgumentList, { start, end }: Span, file: SiteFile): Choices | undefined {
  const macro = list.callee.kind === 'tag' && macroCalledBy(list.callee, file);
  if (!macro) return undefined;
  const current = list.items.find((item) => item.start <= start && start <= item.end);
  if (current && current.start !== start) return undefined;
  const given = list.items.flatMap((item, index) => {
    if (item === current) return [];
    return item.label === undefined ? index : indexOfLabel(macro, item.label);
  });
  const choices = shortNamesOf(macro)
    .filter((_, index) => !given.includes(index))
    .map((label) => ({
      label,
      kind: CompletionItemKind.Property,
      detail: usageOf(macro).call,
      ...(current?.label === undefined && { text: `${label}=`, snippet: `${label}="$1"` }),
    }));
  return { start, end, choices };
}
