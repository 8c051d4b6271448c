import { ignore, type Report } from '../../base/diagnostics/diagnostic.js';
import { attempt, Fault } from '../../base/diagnostics/fault.js';
import type { SourceText } from '../../base/diagnostics/source-text.js';
import { memoize } from '../../base/lazy.js';
import type { Theme } from '../../theme/theme.js';
import { type MacroDefinition, type MacroInfo, type Statement, walk } from '../../vtl/host.js';

/** A file, one macro of the library, or one call in Markdown. */
export interface Template {
  readonly source: SourceText;
  readonly statements: readonly Statement[];
  /** The template is a call in Markdown, whose strings are data and not markup. */
  readonly isMarkdown?: boolean;
}

export interface Macro {
  readonly definition: MacroDefinition;
  readonly template: Template;
}

type LibraryMacro = Pick<MacroInfo, 'node' | 'place'>;

/** Folders of a theme that hold no templates of its own: they are published, or belong to a site that shows it off. */
const NOT_TEMPLATES = /^(?:static|assets)\/|(?:^|\/)(?:content|themes?)\//;

/** The parsed templates of a site. */
export class TemplateIndex {
  readonly library = new Map<string, Macro>();
  /** Every macro that is defined outside the library. */
  readonly inlineMacros: Macro[] = [];
  /** Every variable that some template sets, or has as a parameter. */
  readonly variables = new Set<string>();
  /** The variables that a macro sets. */
  readonly variablesOf = memoize(({ body }: MacroDefinition) => variablesBoundIn(body));
  /** Whether some template sets such a variable, or defines such a macro inline. */
  readonly defines = (name: string, kind: 'variable' | 'macro'): boolean =>
    kind === 'variable'
      ? this.variables.has(name)
      : this.inlineMacros.some(({ definition }) => definition.name === name);
  readonly #theme: Theme;
  readonly #report: Report;
  readonly #templates = new Map<string, Template | undefined>();
  readonly #macros = new Map<Template, Macro[]>();
  readonly #libraryPaths: ReadonlySet<string>;

  constructor(theme: Theme, report: Report, macros: readonly LibraryMacro[] = theme.runtime.macros()) {
    this.#theme = theme;
    this.#report = report;
    this.#libraryPaths = new Set(macros.map(({ place }) => place.source.path));
    for (const { node, place } of macros) {
      const template = this.#index({ source: place.source, statements: [node] });
      this.library.set(node.name, { definition: node, template });
    }
  }

  /** A copy in which one file has other statements, as an editor has it. Nothing else is parsed again. */
  withEdited(edited: Template): TemplateIndex {
    const { path } = edited.source;
    const own: LibraryMacro[] = [];
    if (this.#libraryPaths.has(path))
      walk(
        edited.statements,
        (node) => node.type === 'macro' && own.push({ node, place: edited.source.at(node.start) }),
      );
    const others = [...this.library.values()]
      .filter(({ template }) => template.source.path !== path)
      .map(({ definition, template }) => ({ node: definition, place: template.source.at(definition.start) }));
    // The others come last, so that one which overrides a macro of this file still does.
    const copy = new TemplateIndex(this.#theme, ignore, [...own, ...others]);
    for (const [other, template] of new Map(this.#templates).set(path, edited))
      copy.#templates.set(other, template && copy.#index(template));
    return copy;
  }

  /** The layouts, partials and other templates that are in effect, by name, without the macro library. */
  themeTemplates(): Map<string, Template> {
    const { files, layouts } = this.#theme;
    const names = [
      ...Array.from(layouts, (layout) => `layouts/${layout}.vm`),
      ...files.listByLayer('partials').flatMap((layer) => layer.map(({ name }) => `partials/${name}`)),
      ...files.names().filter((name) => !NOT_TEMPLATES.test(name) && !/^macros\/|^VM_global_library/.test(name)),
    ];
    const templates = new Map<string, Template>();
    for (const name of new Set(names.filter((one) => one.endsWith('.vm')))) {
      const source = attempt(this.#report, () => readQuietly(files, name));
      const template = source && !this.#libraryPaths.has(source.path) && this.parse(source);
      if (template) templates.set(name, template);
    }
    return templates;
  }

  /** Undefined after a syntax error, which is reported. */
  parse(source: SourceText, start = 0): Template | undefined {
    if (!this.#templates.has(source.path)) {
      const statements = attempt(this.#report, () => this.#theme.runtime.compile(source, { start }).ast);
      this.#templates.set(source.path, statements && this.#index({ source, statements }));
    }
    return this.#templates.get(source.path);
  }

  macrosIn(template: Template): readonly Macro[] {
    return this.#macros.get(template) ?? [];
  }

  #index(template: Template): Template {
    const macros: Macro[] = [];
    walk(template.statements, (node) => node.type === 'macro' && macros.push({ definition: node, template }));
    this.#macros.set(template, macros);
    if (!this.#libraryPaths.has(template.source.path)) this.inlineMacros.push(...macros);
    for (const name of variablesBoundIn(template.statements)) this.variables.add(name);
    return template;
  }
}

function variablesBoundIn(statements: readonly Statement[]): Set<string> {
  const names = new Set<string>();
  walk(statements, (node) => {
    if (node.type === 'set' && node.target.steps.length === 0) names.add(node.target.name);
    if (node.type === 'foreach' || node.type === 'define') names.add(node.variable);
    if (node.type === 'macro') for (const parameter of node.parameters) names.add(parameter);
  });
  return names;
}

/** A link that leaves the theme is a fault only where a template uses it. */
function readQuietly(files: Theme['files'], name: string): SourceText | undefined {
  try {
    return files.read(name);
  } catch (thrown) {
    if (thrown instanceof Fault) throw thrown;
    return undefined;
  }
}
