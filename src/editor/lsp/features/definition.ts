import type { Place } from '../../../base/diagnostics/source-text.js';
import { DIRECTIVES, type MacroInfo } from '../../../vtl/host.js';
import { fieldAt } from '../syntax/front-matter.js';
import { type Token, tokenAt, type Variable } from '../syntax/tokens.js';
import { placeInContext, placeOfKey } from './keys.js';
import { indexOfLabel, isMacroName, macroCalledBy } from './macros.js';
import type { SiteFile } from './site-file.js';
import { filesNamedBy, placeOfLink, templateNamed } from './strings.js';
import { placeOfBinding, valueOfVariable } from './variables.js';

/** A path stands for a whole file. */
type Definition = Place | string;

export function definitionsAt(file: SiteFile, offset: number): Definition[] {
  if (offset < file.bodyOffset) return [layoutAt(file, offset) ?? []].flat();
  const token = tokenAt(file.syntax(), offset);
  if (token) return definitionsOf(token, file);
  const url = file.urlAt(offset);
  return [(url && url.end > url.start && placeOfLink(file.textOf(url), file)) || []].flat();
}

/** The file of the layout that the front matter names at an offset. */
export function layoutAt(file: SiteFile, offset: number): string | undefined {
  const field = fieldAt(file.source, offset);
  if (field?.key?.toLowerCase() !== 'layout') return undefined;
  return templateNamed(`layouts/${file.textOf(field).replace(/^layouts\/|\.vm$/g, '')}.vm`, file)?.path;
}

function definitionsOf(token: Token, file: SiteFile): Definition[] {
  if (token.kind === 'variable') return ofVariable(token, file);
  if (token.kind === 'member') return [placeOfKey(token, file) ?? []].flat();
  if (token.kind === 'string') return filesNamedBy(token, file);
  if (isMacroName(token)) return [file.placeOf(token)];
  const call = token.kind === 'label' ? token.within?.callee : token;
  if (call?.kind !== 'tag') return [];
  if (DIRECTIVES.has(call.name))
    return file
      .syntax()
      .tokens.filter(({ within }) => within?.start === call.arguments?.start && within)
      .flatMap((argument) => filesNamedBy(argument, file));
  const macro = macroCalledBy(call, file);
  if (!macro) return [];
  const parameter = token.kind === 'label' ? macro.parameters[indexOfLabel(macro, token.name)] : undefined;
  return [parameter === undefined ? placeOfName(macro) : placeOfBinding({ name: parameter, at: macro.place }, file)];
}

export function placeOfName({ name, place: { source, offset } }: Pick<MacroInfo, 'name' | 'place'>): Place {
  return source.at(source.text.indexOf(name, source.text.indexOf('(', offset)), name.length);
}

function ofVariable(token: Variable, file: SiteFile): Definition[] {
  const bindings = valueOfVariable(token, file)?.bindings;
  if (bindings) return bindings.map((binding) => placeOfBinding(binding, file));
  return [placeInContext([token.name], file) ?? []].flat();
}
