import type { Report } from '../../base/diagnostics/diagnostic.js';
import { attempt } from '../../base/diagnostics/fault.js';
import type { SourceText } from '../../base/diagnostics/source-text.js';
import type { CallSlot } from '../../content/markdown/document.js';
import type { Page } from '../../site/model.js';
import { isHtmlPath } from '../../site/paths.js';
import { hookNameOf, kindOfHook } from '../../theme/hook-names.js';
import { walk } from '../../vtl/host.js';
import { reportHazards } from '../escaping/hazards.js';
import { runBlock } from './interpreter/blocks.js';
import { runTemplate } from './interpreter/files.js';
import { callMacro, runMacro } from './interpreter/macros.js';
import { run } from './interpreter/statements.js';
import {
  IN_UNUSED_TEMPLATE,
  type MayDefine,
  type Observer,
  type SiteCheck,
  WalkState,
} from './interpreter/walk-state.js';
import type { SiteValues } from './members/site-values.js';
import type { StartVariables, Variables } from './members/start-variables.js';
import { WHERE_DEFINED } from './reporting/descriptions.js';
import { LookupLog } from './reporting/lookup-log.js';
import type { Macro, Template, TemplateIndex } from './template-index.js';
import { type Output, someText, UNKNOWN } from './values/value.js';

/** Where a walk starts. */
interface Start {
  readonly template: Template;
  readonly variables: Variables;
  /** The pages that it renders. */
  readonly pages?: readonly Page[];
  readonly isHtml: boolean;
}

/** For walks that answer an editor's question, and report nothing. */
export interface Inspection {
  readonly observer: Observer;
  /** The paths of the files to start from. Default: all. */
  readonly roots?: ReadonlySet<string>;
}

const MARKDOWN_BODY = someText('html');
const anyVariable: MayDefine = (_, kind) => kind === 'variable';

/** Starts the walks through a site's templates. */
export class Walker {
  readonly check: SiteCheck;
  /** For each file, the files whose walks have reached it. */
  readonly rootsByPath = new Map<string, Set<string>>();
  readonly #site: SiteValues;
  readonly #startVariables: StartVariables;
  readonly #report: Report;
  readonly #inspection: Inspection | undefined;
  readonly #reached = new Map<Page, ReadonlySet<Template>[]>();

  constructor(site: SiteValues, templateIndex: TemplateIndex, report: Report, inspection?: Inspection) {
    const { ctx, pages, properties, startVariables } = site;
    const observer = inspection?.observer;
    this.check = { ctx, templateIndex, pages, properties, log: new LookupLog(), visited: new Set(), run, observer };
    this.#site = site;
    this.#startVariables = startVariables;
    this.#report = report;
    this.#inspection = inspection;
  }

  walkAll(templates: ReadonlyMap<string, Template>): void {
    this.#walkLayouts(templates);
    this.#walkHooks(templates);
    for (const page of this.check.pages.all) this.#walkBody(page);
    for (const [name, template] of callersFirst(templates))
      if (!this.check.visited.has(template)) this.walkUnusedTemplate(name, template);
    for (const macro of callingMacrosFirst(this.check.templateIndex)) this.walkUnusedMacro(macro);
  }

  templatesBehind(page: Page): Template[] {
    return [...new Set(this.#reached.get(page)?.flatMap((templates) => [...templates]))];
  }

  /** The layouts that pages use, and those that vsite renders by name. */
  #walkLayouts(templates: ReadonlyMap<string, Template>): void {
    for (const layout of this.check.ctx.theme.layouts) {
      const template = templates.get(`layouts/${layout}.vm`);
      if (!template || !this.#startsAt(template.source.path)) continue;
      const used = this.#site.pagesByLayout.get(layout);
      const variables = this.#startVariables.ofBuiltIn(layout) ?? (used && this.#site.variablesOfLayout(layout));
      if (variables) this.#walkTemplate({ template, variables, pages: used, isHtml: isHtmlTemplate(layout) });
    }
  }

  #walkHooks(templates: ReadonlyMap<string, Template>): void {
    const pages = this.check.pages.all.filter(({ entry }) => entry?.document.hasElementSlots);
    for (const [name, template] of templates) {
      const hook = hookAt(name);
      if (hook === undefined) continue;
      const isOn = this.check.ctx.theme.hooks.has(hook);
      // A template that is turned off may name an asset that is off too, so only an editor asks about it.
      if (isOn || this.#inspection)
        this.#walkTemplate({ template, variables: this.#startVariables.ofHook(kindOfHook(hook)), pages, isHtml: true });
      else this.check.visited.add(template);
    }
  }

  #walkBody(page: Page): void {
    const { entry } = page;
    if (!entry || entry.failure || !this.#startsAt(entry.source.source.path)) return;
    for (const call of entry.document.calls?.byId.values() ?? []) this.#walkCall(call, entry.source.source, page);
    const template =
      entry.format === 'vtl' && this.check.templateIndex.parse(entry.source.source, entry.source.bodyOffset);
    if (!template) return;
    const isHtml = page.kind !== 'file' || isHtmlPath(page.path);
    this.#walkTemplate({ template, variables: this.#startVariables.ofPages([page]), pages: [page], isHtml });
  }

  /** A partial that nothing reads may use any variable of the template that one day will. */
  walkUnusedTemplate(name: string, template: Template): void {
    const hook = hookAt(name);
    const variables = hook ? this.#startVariables.ofHook(kindOfHook(hook)) : this.#startVariables.ofPages([]);
    this.#walk({ template, variables, isHtml: isHtmlTemplate(name.slice(0, -'.vm'.length)) }, (state) => {
      state.guards = IN_UNUSED_TEMPLATE;
      if (!name.startsWith('layouts/')) state.unanalyzed.add(this.check.templateIndex.defines).add(anyVariable);
      return runTemplate(template, state);
    });
  }

  /** Does nothing if some walk has run the macro. */
  walkUnusedMacro(macro: Macro): void {
    if (this.check.visited.has(macro.definition)) return;
    const args = macro.definition.parameters.map(() => UNKNOWN);
    this.#walk({ template: macro.template, variables: this.#startVariables.ofPages([]), isHtml: true }, (state) => {
      state.guards = IN_UNUSED_TEMPLATE;
      state.unanalyzed.add(this.check.templateIndex.defines).add((name) => WHERE_DEFINED.has(name));
      return runMacro(macro, args, UNKNOWN, state);
    });
  }

  #startsAt(path: string): boolean {
    return this.#inspection?.roots?.has(path) ?? true;
  }

  #walkCall({ text, offset, length, kind }: CallSlot, source: SourceText, page: Page): void {
    const node = attempt(
      this.#report,
      () => this.check.ctx.theme.runtime.compileCall(text, source.at(offset, length)).ast,
    );
    if (!node) return;
    const template = { source, statements: [], isMarkdown: true };
    this.#walk({ template, variables: this.#startVariables.ofBody(page), pages: [page], isHtml: true }, (state) =>
      node.type === 'call' ? callMacro(node, state, kind === 'block' ? MARKDOWN_BODY : undefined) : run([node], state),
    );
  }

  #walkTemplate(start: Start): void {
    this.#walk(start, (state) => runTemplate(start.template, state));
  }

  #walk({ template, variables, pages = [], isHtml }: Start, work: (state: WalkState) => Output): void {
    if (!this.#startsAt(template.source.path)) return;
    const state = new WalkState(this.check, template, variables);
    const output = work(state);
    if (isHtml && !this.#inspection) reportHazards(output, this.check.log);
    // A block that is never printed has no place in the page, and no known variables.
    state.guards = IN_UNUSED_TEMPLATE;
    state.unanalyzed.add(this.check.templateIndex.defines).add(anyVariable);
    for (const block of state.blocks) if (!this.check.visited.has(block.body)) runBlock(block, state);
    if (this.#inspection) return;
    for (const page of pages) this.#reached.set(page, [...(this.#reached.get(page) ?? []), state.templates]);
    for (const { source } of state.templates)
      this.rootsByPath.set(
        source.path,
        (this.rootsByPath.get(source.path) ?? new Set<string>()).add(template.source.path),
      );
  }
}

function hookAt(name: string): string | undefined {
  return name.startsWith('hooks/') ? hookNameOf(name.slice('hooks/'.length)) : undefined;
}

/** `page` and `redirect.html` are templates of HTML, and `feed.xml` is not. */
function isHtmlTemplate(name: string): boolean {
  return !/\.(?!html?$)[a-z]+$/i.test(name);
}

/** Templates that no other names come first, so that those which they read get their variables. */
function callersFirst(templates: ReadonlyMap<string, Template>): [name: string, template: Template][] {
  const texts = Array.from(templates.values(), ({ source }) => source.text).join('\n');
  return [...templates].sort(([a], [b]) => Number(texts.includes(a)) - Number(texts.includes(b)));
}

/** The macros in an order where each comes before those that it calls. */
function callingMacrosFirst({ library, inlineMacros }: TemplateIndex): Macro[] {
  const macros = [...library.values(), ...inlineMacros];
  const called = new Set<string>();
  for (const { definition } of macros) {
    walk(definition.body, (node) => node.type === 'call' && node.name !== definition.name && called.add(node.name));
  }
  return macros.sort((a, b) => Number(called.has(a.definition.name)) - Number(called.has(b.definition.name)));
}
