import type { Report } from '../../diagnostics/diagnostic.js';
import { attempt } from '../../diagnostics/fault.js';
import type { CallHole } from '../../markdown/document.js';
import { layoutOf } from '../../render/layouts.js';
import type { Scene } from '../../render/scene.js';
import type { Page } from '../../site/model.js';
import { isHtmlPath } from '../../site/paths.js';
import { reportHazards } from '../escaping/hazards.js';
import type { Finding } from '../finding.js';
import { runBlock } from './blocks.js';
import { Catalogue, type Template } from './catalogue.js';
import { Contexts, type Variables } from './contexts.js';
import { WHERE_DEFINED } from './descriptions.js';
import { UNUSED } from './doubts.js';
import { runTemplate } from './files.js';
import { Flow, type Survey, type Unread } from './flow.js';
import { Ledger } from './ledger.js';
import { callMacro, runMacro } from './macros.js';
import { Pages } from './pages.js';
import { Properties } from './properties.js';
import { run } from './statements.js';
import { callersFirst, callingMacrosFirst } from './unused.js';
import { type Output, shaped, UNKNOWN } from './value.js';

export interface TemplateCheck {
  readonly findings: Finding[];
  /** The templates that may have printed a part of a page, its layout first. */
  templatesBehind(page: Page): Template[];
}

/** Where a walk starts. */
interface Start {
  readonly template: Template;
  readonly variables: Variables;
  /** The pages that it renders. */
  readonly pages?: readonly Page[];
  readonly isHtml: boolean;
}

const MARKDOWN_BODY = shaped({ type: 'html', holds: () => false });
const anyVariable: Unread = (_, kind) => kind === 'variable';

/** Reads every template with the site's real values, taking every branch. Syntax errors go to `report`. */
export function checkTemplates(scene: Scene, report: Report): TemplateCheck {
  const walker = new Walker(scene, report);
  const templates = walker.survey.catalogue.themeTemplates();
  walker.walkLayouts(templates);
  for (const page of walker.survey.pages.all) walker.walkBody(page);
  walker.walkUnusedTemplates(templates);
  walker.walkUnusedMacros();
  return { findings: walker.survey.ledger.findings(), templatesBehind: (page) => walker.templatesBehind(page) };
}

class Walker {
  readonly survey: Survey;
  readonly #contexts: Contexts;
  readonly #report: Report;
  readonly #reached = new Map<Page, ReadonlySet<Template>[]>();

  constructor(scene: Scene, report: Report) {
    const pages = new Pages(scene);
    const catalogue = new Catalogue(scene.theme, report);
    this.survey = {
      scene,
      catalogue,
      pages,
      properties: new Properties(pages),
      ledger: new Ledger(),
      visited: new Set(),
      run,
    };
    this.#contexts = new Contexts(scene, pages);
    this.#report = report;
  }

  templatesBehind(page: Page): Template[] {
    return [...new Set(this.#reached.get(page)?.flatMap((templates) => [...templates]))];
  }

  /** The layouts that pages use, and those that vsite renders by name. */
  walkLayouts(templates: ReadonlyMap<string, Template>): void {
    const { scene, pages } = this.survey;
    const users = new Map<string | undefined, Page[]>();
    for (const page of pages.all.filter(({ kind }) => kind !== 'file')) {
      const layout = layoutOf(page, scene);
      if (!users.has(layout)) users.set(layout, []);
      users.get(layout)!.push(page);
    }
    for (const layout of scene.theme.layouts) {
      const template = templates.get(`layouts/${layout}.vm`);
      const used = users.get(layout);
      const variables = this.#contexts.ofBuiltIn(layout) ?? (used && this.#contexts.ofPages(used));
      if (template && variables)
        this.#walkTemplate({ template, variables, pages: used, isHtml: isHtmlTemplate(layout) });
    }
  }

  walkBody(page: Page): void {
    const { entry } = page;
    if (!entry || entry.failure) return;
    for (const call of entry.document.calls) this.#walkCall(call, page);
    const template =
      entry.format === 'vtl' && this.survey.catalogue.parse(entry.source.source, entry.source.bodyOffset);
    if (!template) return;
    const isHtml = page.kind !== 'file' || isHtmlPath(page.path);
    this.#walkTemplate({ template, variables: this.#contexts.ofPages([page]), pages: [page], isHtml });
  }

  /** A partial that nothing reads may use any variable of the template that one day will. */
  walkUnusedTemplates(templates: ReadonlyMap<string, Template>): void {
    const { catalogue, visited } = this.survey;
    const variables = this.#contexts.ofPages([]);
    for (const [name, template] of callersFirst(templates)) {
      if (visited.has(template)) continue;
      this.#walk({ template, variables, isHtml: isHtmlTemplate(name.slice(0, -'.vm'.length)) }, (flow) => {
        flow.doubts = UNUSED;
        if (!name.startsWith('layouts/')) flow.unread.add(catalogue.defines).add(anyVariable);
        return runTemplate(template, flow);
      });
    }
  }

  walkUnusedMacros(): void {
    const { catalogue, visited } = this.survey;
    const variables = this.#contexts.ofPages([]);
    for (const macro of callingMacrosFirst(catalogue)) {
      if (visited.has(macro.definition)) continue;
      const args = macro.definition.parameters.map(() => UNKNOWN);
      this.#walk({ template: macro.template, variables, isHtml: true }, (flow) => {
        flow.doubts = UNUSED;
        flow.unread.add(catalogue.defines).add((name) => WHERE_DEFINED.has(name));
        return runMacro(macro, args, UNKNOWN, flow);
      });
    }
  }

  #walkCall({ text, place, body }: CallHole, page: Page): void {
    const node = attempt(this.#report, () => this.survey.scene.theme.runtime.compileCall(text, place).ast);
    if (!node) return;
    const template = { source: place.source, statements: [], isMarkdown: true };
    this.#walk({ template, variables: this.#contexts.ofBody(page), pages: [page], isHtml: true }, (flow) =>
      node.type === 'call' ? callMacro(node, flow, body && MARKDOWN_BODY) : run([node], flow),
    );
  }

  #walkTemplate(start: Start): void {
    this.#walk(start, (flow) => runTemplate(start.template, flow));
  }

  #walk({ template, variables, pages = [], isHtml }: Start, work: (flow: Flow) => Output): void {
    const flow = new Flow(this.survey, template, variables);

    const output = work(flow);
    if (isHtml) reportHazards(output, this.survey.ledger);
    // A block that is never printed has no place in the page, and no known variables.
    flow.doubts = UNUSED;
    flow.unread.add(this.survey.catalogue.defines).add(anyVariable);
    for (const block of flow.blocks) if (!this.survey.visited.has(block.body)) runBlock(block, flow);
    for (const page of pages) this.#reached.set(page, [...(this.#reached.get(page) ?? []), flow.templates]);
  }
}

/** `page` and `alias.html` are; `feed.xml` is not. */
function isHtmlTemplate(name: string): boolean {
  return !/\.(?!html?$)[a-z]+$/i.test(name);
}
