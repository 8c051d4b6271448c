import type { Heading } from '../../content/markdown/document.js';
import type { RenderContext, TemplateValues } from '../render-context.js';
import { createObject, type Properties, property } from './object-type.js';

/** A heading, with the lower ones that follow it. */
type Outline = readonly [heading: Heading, below: readonly Heading[]];

/** One item of `$page.toc`. */
export const TOC_ENTRY: Properties<Outline> = {
  title: property('String', "The heading's text.", ([{ text }]) => text),
  id: property('String', "The heading's id.", ([{ id }]) => id),
  url: property('String', '# and the id.', ([{ id }]) => `#${id}`),
  level: property('int', 'From 1 to 6.', ([{ level }]) => level),
  children: property('List<TocEntry>', 'The headings below it.', ([, below], ctx) => tableOfContents(below, ctx)),
};

/** Nests each heading under the nearest one before it that is of a higher rank. */
export function tableOfContents(headings: readonly Heading[], ctx: RenderContext): readonly TemplateValues[] {
  const entries: TemplateValues[] = [];
  for (let index = 0; index < headings.length;) {
    const heading = headings[index++]!;
    const firstChild = index;
    while (index < headings.length && headings[index]!.level > heading.level) index++;
    entries.push(createObject(TOC_ENTRY, [heading, headings.slice(firstChild, index)], ctx));
  }
  return Object.freeze(entries);
}
