import type { Report } from '../../diagnostics/diagnostic.js';
import { attempt } from '../../diagnostics/fault.js';
import type { CallSlot } from '../../markdown/document.js';
import { layoutOf } from '../../render/layouts.js';
import type { RenderContext } from '../../render/render-context.js';
import type { Page } from '../../site/model.js';
import { isHtmlPath } from '../../site/paths.js';
import { hookNameOf, kindOfHook } from '../../theme/hook-names.js';
import { hintForUndefined } from '../../theme/runtime.js';
import { walk } from '../../vtl/host.js';
import { reportHazards } from '../escaping/hazards.js';
import type { Finding } from '../finding.js';
import { runBlock } from './interpreter/blocks.js';
import { runTemplate } from './interpreter/files.js';
import { callMacro, runMacro } from './interpreter/macros.js';
import { run } from './interpreter/statements.js';
import { type CheckContext, IN_UNUSED_TEMPLATE, type MayDefine, WalkState } from './interpreter/walk-state.js';
import { Pages } from './members/pages.js';
import { Properties } from './members/properties.js';
import { StartVariables, type Variables } from './members/start-variables.js';
import { WHERE_DEFINED } from './reporting/descriptions.js';
import { LookupLog } from './reporting/lookup-log.js';
import { type Macro, type Template, TemplateIndex } from './template-index.js';
import { type Output, someText, UNKNOWN } from './values/value.js';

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

const MARKDOWN_BODY = someText('html');
const anyVariable: MayDefine = (_, kind) => kind === 'variable';

/** Reads every template with the site's real values, taking every branch. Syntax errors go to `report`. */
export function checkTemplates(ctx: RenderContext, report: Report): TemplateCheck {
  const walker = new Walker(ctx, report);
  const templates = walker.check.templateIndex.themeTemplates();
  walker.walkLayouts(templates);
  walker.walkHooks(templates);
  for (const page of walker.check.pages.all) walker.walkBody(page);
  walker.walkUnusedTemplates(templates);
  walker.walkUnusedMacros();
  const context = ctx.contextOf(ctx.model.localizedSites[0]!.home);
  const findings = walker.check.log.findings((path) => hintForUndefined(path, (name) => context[name]));
  return { findings, templatesBehind: (page) => walker.templatesBehind(page) };
}

class Walker {
  readonly check: CheckContext;
  readonly #startVariables: StartVariables;
  readonly #report: Report;
  readonly #reached = new Map<Page, ReadonlySet<Template>[]>();

  constructor(ctx: RenderContext, report: Report) {
    const pages = new Pages(ctx);
    const templateIndex = new TemplateIndex(ctx.theme, report);
    this.check = {
      ctx,
      templateIndex,
      pages,
      properties: new Properties(pages),
      log: new LookupLog(),
      visited: new Set(),
      run,
    };
    this.#startVariables = new StartVariables(ctx, pages);
    this.#report = report;
  }

  templatesBehind(page: Page): Template[] {
    return [...new Set(this.#reached.get(page)?.flatMap((templates) => [...templates]))];
  }

  /** The layouts that pages use, and those that vsite renders by name. */
  walkLayouts(templates: ReadonlyMap<string, Template>): void {
    const { ctx, pages } = this.check;
    const users = new Map<string | undefined, Page[]>();
    for (const page of pages.all.filter(({ kind }) => kind !== 'file')) {
      const layout = layoutOf(page, ctx);
      if (!users.has(layout)) users.set(layout, []);
      users.get(layout)!.push(page);
    }
    for (const layout of ctx.theme.layouts) {
      const template = templates.get(`layouts/${layout}.vm`);
      const used = users.get(layout);
      const variables = this.#startVariables.ofBuiltIn(layout) ?? (used && this.#startVariables.ofPages(used));
      if (template && variables)
        this.#walkTemplate({ template, variables, pages: used, isHtml: isHtmlTemplate(layout) });
    }
  }

  walkHooks(templates: ReadonlyMap<string, Template>): void {
    const pages = this.check.pages.all.filter(({ entry }) => entry?.document.hasElementSlots);
    for (const [name, template] of templates) {
      const hook = name.startsWith('hooks/') ? hookNameOf(name.slice('hooks/'.length)) : undefined;
      if (hook === undefined) continue;
      const isOn = this.check.ctx.theme.hooks.has(hook);
      // One that is off may name an asset that is off too.
      if (isOn)
        this.#walkTemplate({ template, variables: this.#startVariables.ofHook(kindOfHook(hook)), pages, isHtml: true });
      else this.check.visited.add(template);
    }
  }

  walkBody(page: Page): void {
    const { entry } = page;
    if (!entry || entry.failure) return;
    for (const call of entry.document.calls) this.#walkCall(call, page);
    const template =
      entry.format === 'vtl' && this.check.templateIndex.parse(entry.source.source, entry.source.bodyOffset);
    if (!template) return;
    const isHtml = page.kind !== 'file' || isHtmlPath(page.path);
    this.#walkTemplate({ template, variables: this.#startVariables.ofPages([page]), pages: [page], isHtml });
  }

  /** A partial that nothing reads may use any variable of the template that one day will. */
  walkUnusedTemplates(templates: ReadonlyMap<string, Template>): void {
    const { templateIndex, visited } = this.check;
    const variables = this.#startVariables.ofPages([]);
    for (const [name, template] of callersFirst(templates)) {
      if (visited.has(template)) continue;
      this.#walk({ template, variables, isHtml: isHtmlTemplate(name.slice(0, -'.vm'.length)) }, (state) => {
        state.guards = IN_UNUSED_TEMPLATE;
        if (!name.startsWith('layouts/')) state.unanalyzed.add(templateIndex.defines).add(anyVariable);
        return runTemplate(template, state);
      });
    }
  }

  walkUnusedMacros(): void {
    const { templateIndex, visited } = this.check;
    const variables = this.#startVariables.ofPages([]);
    for (const macro of callingMacrosFirst(templateIndex)) {
      if (visited.has(macro.definition)) continue;
      const args = macro.definition.parameters.map(() => UNKNOWN);
      this.#walk({ template: macro.template, variables, isHtml: true }, (state) => {
        state.guards = IN_UNUSED_TEMPLATE;
        state.unanalyzed.add(templateIndex.defines).add((name) => WHERE_DEFINED.has(name));
        return runMacro(macro, args, UNKNOWN, state);
      });
    }
  }

  #walkCall({ text, place, body }: CallSlot, page: Page): void {
    const node = attempt(this.#report, () => this.check.ctx.theme.runtime.compileCall(text, place).ast);
    if (!node) return;
    const template = { source: place.source, statements: [], isMarkdown: true };
    this.#walk({ template, variables: this.#startVariables.ofBody(page), pages: [page], isHtml: true }, (state) =>
      node.type === 'call' ? callMacro(node, state, body && MARKDOWN_BODY) : run([node], state),
    );
  }

  #walkTemplate(start: Start): void {
    this.#walk(start, (state) => runTemplate(start.template, state));
  }

  #walk({ template, variables, pages = [], isHtml }: Start, work: (state: WalkState) => Output): void {
    const state = new WalkState(this.check, template, variables);

    const output = work(state);
    if (isHtml) reportHazards(output, this.check.log);
    // A block that is never printed has no place in the page, and no known variables.
    state.guards = IN_UNUSED_TEMPLATE;
    state.unanalyzed.add(this.check.templateIndex.defines).add(anyVariable);
    for (const block of state.blocks) if (!this.check.visited.has(block.body)) runBlock(block, state);
    for (const page of pages) this.#reached.set(page, [...(this.#reached.get(page) ?? []), state.templates]);
  }
}

/** `page` and `alias.html` are; `feed.xml` is not. */
function isHtmlTemplate(name: string): boolean {
  return !/\.(?!html?$)[a-z]+$/i.test(name);
}

/** Templates that no other names come first, so that those which they read get their variables. */
function callersFirst(templates: ReadonlyMap<string, Template>): [name: string, template: Template][] {
  const texts = Array.from(templates.values(), ({ source }) => source.text).join('\n');
  return [...templates].sort(([a], [b]) => Number(texts.includes(a)) - Number(texts.includes(b)));
}

/** The same for macros. */
function callingMacrosFirst({ library, inlineMacros }: TemplateIndex): Macro[] {
  const macros = [...library.values(), ...inlineMacros];
  const called = new Set<string>();
  for (const { definition } of macros) {
    walk(definition.body, (node) => node.type === 'call' && node.name !== definition.name && called.add(node.name));
  }
  return macros.sort((a, b) => Number(called.has(a.definition.name)) - Number(called.has(b.definition.name)));
}
