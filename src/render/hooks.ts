import { type CallSite, callSite, type Diagnostic } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import { attributeOf } from '../base/html/attributes.js';
import { notableTags } from '../base/html/tags.js';
import { replaceSpans } from '../base/spans.js';
import type { ElementFacts, ElementSlot } from '../content/markdown/document.js';
import type { Page } from '../site/model.js';
import { escapingFor } from '../theme/escaping/formats.js';
import { rebaseFor } from './base-path.js';
import { placesIn } from './contents.js';
import { type FilledElement, HOOK_VALUES } from './context/hook-values.js';
import { createObject, type Properties } from './context/object-type.js';
import type { HookedElement, RenderContext } from './render-context.js';

/** Renders one element of a page's body with the theme's hook. Undefined where it has none for that element. */
export function renderHook({ slot, pieces, page, isInSummary }: HookedElement, ctx: RenderContext): string | undefined {
  const html = runHook(slot, pieces, page, ctx);
  return html && isInSummary && slot.facts.kind === 'heading' ? withoutId(html, slot.facts.heading.id) : html;
}

function runHook(slot: ElementSlot, pieces: readonly string[], page: Page, ctx: RenderContext): string | undefined {
  const { facts } = slot;
  const name = hookFor(facts, ctx.theme.hooks);
  if (name === undefined) return undefined;
  const file = `hooks/${name}.vm`;
  const template = ctx.theme.runtime.requireTemplate(file);
  const properties = HOOK_VALUES[facts.kind].properties as Properties<FilledElement>;
  const variables = { page: ctx.viewOf(page), [facts.kind]: createObject(properties, { facts, pieces, page }, ctx) };

  const withCaller = (diagnostic: Diagnostic): Diagnostic => {
    const chain: CallSite[] = [...(diagnostic.chain ?? []), callSite(file, placesIn(page.entry!, ctx).ofElement(slot))];
    return { ...diagnostic, chain };
  };
  try {
    const options = escapingFor('html', (diagnostic) => ctx.report(withCaller(diagnostic)), rebaseFor(ctx));
    return template.render(ctx.contextFor(page.language), { ...options, variables }).replace(/\r?\n$/, '');
  } catch (thrown) {
    // The same Fault goes on, since its class and its cause say what kind of failure it is.
    throw thrown instanceof Fault ? Object.assign(thrown, { diagnostic: withCaller(thrown.diagnostic) }) : thrown;
  }
}

function hookFor(facts: ElementFacts, hooks: ReadonlySet<string>): string | undefined {
  const language = facts.kind === 'code' ? facts.language : undefined;
  const ofLanguage = language === undefined ? [] : [`code-${language}`, `code-${language.toLowerCase()}`];
  return [...ofLanguage, facts.kind].find((name) => hooks.has(name));
}

/** A summary is shown on other pages, where a heading's id could clash. */
function withoutId(html: string, id: string): string {
  const ids = notableTags(html).flatMap((tag) => attributeOf(tag, 'id') ?? []);
  return replaceSpans(
    html,
    ids.filter(({ value }) => value === id).map(({ start, end }) => ({ start: start - ' '.length, end, text: '' })),
  );
}
