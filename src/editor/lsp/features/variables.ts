// VTL has no lexical scope: a partial or a macro sees its caller's variables. So the check's walks say which belong together.
import type { Place } from '../../../base/diagnostics/source-text.js';
import { type VariableUse, variableUses } from '../../../check/templates/inspect.js';
import type { Binding, Value } from '../../../check/templates/values/value.js';
import { Scanner } from '../syntax/scanner.js';
import { isArgumentOf, type Variable } from '../syntax/tokens.js';
import type { SiteFile } from './site-file.js';

/** Whether the directive around it gives it a value, as in `#foreach($this in $list)`. */
export function isDeclaration(token: Variable): boolean {
  if (token.steps.length > 0) return false;
  if (isArgumentOf(token, 'macro')) return token.within!.items.some(({ start }) => start === token.sign);
  return isArgumentOf(token, 'set', 'foreach', 'define') && token.within!.items[0]?.start === token.sign;
}

/** Undefined where nothing sets it. */
export function valueOfVariable(token: Variable, file: SiteFile): Value | undefined {
  const { boundHere, variables } = file.scopeAt(token.sign);
  return (isDeclaration(token) ? boundHere : variables).get(token.name);
}

/** Where a binding's directive names its variable, with the `$`. */
export function placeOfBinding({ name, at }: Binding, file: SiteFile): Place {
  const scanner = new Scanner(at.source.text, file.ctx.theme.runtime.settingsOf(at.source));
  scanner.scanOne({ start: at.offset, end: at.source.text.length });
  const token = scanner.tokens.find((other): other is Variable => other.kind === 'variable' && other.name === name);
  return token ? at.source.at(token.sign, token.end - token.sign) : at;
}

/** The directives that set a variable and the places that use it. Undefined for one that vsite or the config gives. */
export function usesOfVariable(
  token: Variable,
  file: SiteFile,
): { bindings: Set<Binding>; uses: VariableUse[] } | undefined {
  const start = valueOfVariable(token, file)?.bindings ?? [];
  if (start.length === 0) return undefined;
  const all = usesNamed(token.name, file);
  const keyOf = ({ at }: Binding): string => `${at.offset} ${at.source.path}`;
  const bindings = new Map(start.map((binding) => [keyOf(binding), binding]));
  const uses = new Set<VariableUse>();
  // A use that two directives may have set makes them one variable. The loop also visits what is added during it.
  for (const key of bindings.keys()) {
    for (const use of all.filter(
      (other) => !uses.has(other) && [...other.bindings].some((one) => keyOf(one) === key),
    )) {
      uses.add(use);
      for (const binding of use.bindings) bindings.set(keyOf(binding), binding);
    }
  }
  return { bindings: new Set(bindings.values()), uses: [...uses] };
}

export function usesNamed(name: string, file: SiteFile): VariableUse[] {
  return variableUses(file.analysis.templates, file.template()).filter((use) => use.name === name);
}
