import type { Macro } from '../../../check/templates/template-index.js';
import { describeMacro, type MacroInfo, shortNamesOf } from '../../../vtl/host.js';
import { argumentIndexAt, type ArgumentList, isArgumentOf, type Tag, type Token } from '../syntax/tokens.js';
import type { SiteFile } from './site-file.js';

export function infoOf({ definition, template }: Macro, file: SiteFile): MacroInfo {
  return describeMacro(definition, template.source.at(definition.start), file.settings.bodyName);
}

/** The macro that a call runs. One that no walk brings here may still be defined in some other template. */
export function macroCalledBy(tag: Pick<Tag, 'name' | 'start'>, file: SiteFile): MacroInfo | undefined {
  const inline = file.format === 'vtl' ? file.analysis.templates.index.inlineMacros : [];
  const macro =
    file.scopeAt(tag.start).macros.get(tag.name) ??
    inline.find(
      ({ definition, template }) => definition.name === tag.name && template.source.path !== file.source.path,
    );
  return macro && infoOf(macro, file);
}

/** Whether it is the name in `#macro(name …)`. */
export function isMacroName(token: Token): boolean {
  return token.kind === 'word' && isArgumentOf(token, 'macro') && token.within!.items[0]?.start === token.start;
}

/** The parameter that a named argument stands for, or -1. */
export function indexOfLabel(macro: MacroInfo, label: string): number {
  return macro.parameters.includes(label) ? macro.parameters.indexOf(label) : shortNamesOf(macro).indexOf(label);
}

/** The parameter that takes the argument at an offset. After a named argument, it is the first that has none yet. */
export function parameterIndexAt(macro: MacroInfo, list: ArgumentList, offset: number): number {
  const index = argumentIndexAt(list, offset);
  const indexes = list.items.map(({ label }, position) =>
    label === undefined ? position : indexOfLabel(macro, label),
  );
  if (index < indexes.length || list.items.every(({ label }) => label === undefined)) return indexes[index] ?? index;
  return macro.parameters.findIndex((_, other) => !indexes.includes(other));
}
