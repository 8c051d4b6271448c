import type { Report } from '../../diagnostics/diagnostic.js';
import { attempt } from '../../diagnostics/fault.js';
import type { CallHole } from '../../markdown/document.js';
import { layoutOf } from '../../render/layouts.js';
import type { Scene } from '../../render/scene.js';
import type { Page } from '../../site/model.js';
import { reportHazards } from '../escaping/hazards.js';
import type { Finding } from '../finding.js';
import { isHtmlPath } from '../html-path.js';
import { runBlock } from './blocks.js';
import { Catalogue, type Template } from './catalogue.js';
import { Contexts, type Variables } from './contexts.js';
import { runTemplate } from './files.js';
import { Flow, NO_DOUBTS, type Survey } from './flow.js';
import { Ledger } from './ledger.js';
import { callMacro, runMacro } from './macros.js';
import { Pages } from './pages.js';
import { Properties } from './properties.js';
import { run } from './statements.js';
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
  /** Nothing on this site uses it, so it may be meant for keys that the site lacks. */
  readonly isUnused?: boolean;
}

const MARKDOWN_BODY = shaped({ type: 'html', holds: () => false });
const IN_DOUBT = { ...NO_DOUBTS, count: 1 };

/** Reads every template with the site's real values, taking every branch. Syntax errors go to `report`. */
export function checkTemplates(scene: Scene, report: Report): TemplateCheck {
  const walker = new Walker(scene, report);
  const templates = walker.survey.catalogue.themeTemplates();
  walker.walkLayouts(templates);
  for (const page of walker.survey.pages.all) walker.walkBody(page);
  walker.walkTheRest(templates);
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

  /** Those in use come first: one that another reads with `#parse` is a partial, whatever its folder. */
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

  /** What nothing on this site reaches. Callers come before what they call, so that it gets their values. */
  walkTheRest(templates: ReadonlyMap<string, Template>): void {
    const { catalogue, visited } = this.survey;
    const variables = this.#contexts.ofPages([]);
    const isCalled = calledNames(templates);
    const unused = [...templates].sort(([a], [b]) => Number(isCalled(a)) - Number(isCalled(b)));
    for (const [name, template] of unused) {
      if (visited.has(template)) continue;
      this.#walk(
        { template, variables, isHtml: isHtmlTemplate(name.slice(0, -'.vm'.length)), isUnused: true },
        (flow) => {
          // A partial may use any variable of the template that reads it.
          flow.isOpen = !name.startsWith('layouts/');
          return runTemplate(template, flow);
        },
      );
    }
    const macros = [...catalogue.library.values(), ...catalogue.inlineMacros];
    for (const macro of macros) {
      if (visited.has(macro.definition)) continue;
      this.#walk({ template: macro.template, variables, isHtml: true, isUnused: true }, (flow) => {
        flow.isOpen = true;
        return runMacro(
          macro,
          macro.definition.parameters.map(() => UNKNOWN),
          UNKNOWN,
          flow,
        );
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

  #walk({ template, variables, pages = [], isHtml, isUnused }: Start, work: (flow: Flow) => Output): void {
    const flow = new Flow(this.survey, template, variables);
    if (isUnused) flow.doubts = IN_DOUBT;
    const output = work(flow);
    if (isHtml) reportHazards(output, this.survey.ledger);
    // A block that is never printed has no place in the page, and no known variables.
    Object.assign(flow, { isOpen: true, doubts: IN_DOUBT });
    for (const block of flow.blocks) if (!this.survey.visited.has(block.body)) runBlock(block, flow);
    for (const page of pages) this.#reached.set(page, [...(this.#reached.get(page) ?? []), flow.templates]);
  }
}

/** `page` and `alias.html` are; `feed.xml` is not. */
function isHtmlTemplate(name: string): boolean {
  return !/\.(?!html?$)[a-z]+$/i.test(name);
}

/** Whether some template names a file, as `#parse` does. */
function calledNames(templates: ReadonlyMap<string, Template>): (name: string) => boolean {
  const texts = Array.from(templates.values(), ({ source }) => source.text).join('\n');
  return (name) => texts.includes(name);
}
