import { relative } from 'node:path';
import type { ClientCapabilities, Hover } from 'vscode-languageserver/node';
import { isWithin } from '../../../base/paths.js';
import type { Span } from '../../../base/spans.js';
import { isAlwaysNull } from '../../../check/templates/values/value.js';
import { usageOf } from '../../../theme/macro-usage.js';
import type { MacroInfo } from '../../../vtl/host.js';
import { endOf, type Member, referenceUpTo, type Token, tokenAt, type Variable } from '../syntax/tokens.js';
import { DIRECTIVE_HELP } from './directives.js';
import { type Example, exampleOf, exampleOfProperty, kindsOf } from './examples.js';
import { isMacroName, macroCalledBy } from './macros.js';
import { markupOf, type Paragraph } from './markup.js';
import { overloadsOf, ownerAt, propertyOf, signatureOf } from './members.js';
import type { SiteFile } from './site-file.js';
import { filesNamedBy, targetOfLink } from './strings.js';
import { valueOfVariable } from './variables.js';

const LONGEST_LINE = 120;

export function hoverAt(file: SiteFile, offset: number, capabilities: ClientCapabilities): Hover | undefined {
  const token = tokenAt(file.syntax(), offset);
  const span = token ?? file.urlAt(offset);
  const paragraphs = span && (token ? describe(token, file) : describeLink(span, file));
  if (!span || !paragraphs?.some(Boolean)) return undefined;
  return {
    contents: markupOf(paragraphs, capabilities.textDocument?.hover?.contentFormat),
    range: file.buffers.rangeOf(file.placeOf(span)),
  };
}

function describe(token: Token, file: SiteFile): Paragraph[] {
  if (token.name === '') return [];
  if (token.kind === 'variable') return describeVariable(token, file);
  if (token.kind === 'member') return describeMember(token, file);
  if (token.kind === 'string')
    return filesNamedBy(token, file).map((at) => shownPath(typeof at === 'string' ? at : at.source.path, file));
  const call = token.kind === 'label' && token.within?.callee.kind === 'tag' ? token.within.callee : token;
  const directive = token.kind === 'tag' && file.format === 'vtl' && DIRECTIVE_HELP.get(token.name);
  if (directive) return [{ code: directive.usage }, directive.doc];
  const macro = (call.kind === 'tag' || isMacroName(call)) && macroCalledBy(call, file);
  return macro ? describeMacro(macro, file) : [];
}

function describeMacro(macro: MacroInfo, file: SiteFile): Paragraph[] {
  return [{ code: usageOf(macro).call }, macro.doc, `Defined in ${shownPath(macro.place.source.path, file)}`];
}

function describeVariable(token: Variable, file: SiteFile): Paragraph[] {
  const value = valueOfVariable(token, file);
  if (!value) return [];
  const kinds = kindsOf(value);
  const [binding] = value.bindings ?? [];
  const setBy = binding?.at.source.line(binding.at.source.position(binding.at.offset).line).trim();
  return [
    { code: `$${token.name}${kinds && `: ${kinds}`}` },
    describeExample(exampleOf(value)),
    ...(binding ? [`Set in ${shownPath(binding.at.source.path, file)}:`, { code: setBy!.slice(0, LONGEST_LINE) }] : []),
  ];
}

function describeMember(token: Member, file: SiteFile): Paragraph[] {
  const owner = ownerAt(file, token)!;
  const value = file
    .scopeAt(token.variable.sign)
    .evaluate(referenceUpTo(file.source.text, token.variable, endOf(token)));
  const property = token.arguments ? undefined : propertyOf(owner, token.name);
  // Where no page has a `next`, the check assumes any page, which is no real value of it.
  const example =
    (token.arguments ? undefined : exampleOfProperty(owner, token.name)) ??
    (value.isHypothetical && property ? undefined : exampleOf(value));
  // In Velocity 2, a method may be written without its brackets.
  const isMethod = token.arguments !== undefined || (!property && !example && !isAlwaysNull(value));
  const declared = property ? [property] : isMethod ? overloadsOf(owner, token.name) : [];
  if (declared.length > 0)
    return [...declared.flatMap((member) => [{ code: signatureOf(member) }, member.doc]), describeExample(example)];
  const kinds = kindsOf(value);
  return kinds === '' ? [] : [{ code: `${token.name}: ${kinds}` }, describeExample(example)];
}

function describeLink(url: Span, file: SiteFile): Paragraph[] {
  const target = targetOfLink(file.textOf(url), file);
  return url.end > url.start && (target.page ?? target.file) ? [target.page?.title, { code: target.url }] : [];
}

function describeExample(example: Example | undefined): Paragraph {
  return example && { code: `${example.text}${example.from === undefined ? '' : `  ## in ${example.from}`}` };
}

/** From the site's folder, or else from the folder that holds its theme. */
function shownPath(path: string, { ctx, analysis }: SiteFile): string {
  const name = analysis.nameInLayer(path);
  if (isWithin(ctx.config.root, path) || name === undefined)
    return relative(ctx.config.root, path).replaceAll('\\', '/');
  return path
    .split(/[\\/]/)
    .slice(-name.split('/').length - 1)
    .join('/');
}
