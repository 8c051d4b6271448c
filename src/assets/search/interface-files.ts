/** The scripts and styles of Pagefind's ready-made interfaces, and its highlighter. Searching needs none of them. */
const STEM = String.raw`pagefind-(?:(?:[a-z]+-)?ui|highlight)`;
const INTERFACE_FILE = new RegExp(String.raw`/(${STEM})\.(?:js|css)$`);
/** A script may add the extension itself. A longer name, such as the class `pagefind-ui__result`, is no file's. */
const MENTION = new RegExp(String.raw`${STEM}(?:\.js|\.css)?(?![\w-])`, 'g');

export function isInterfaceFile(path: string): boolean {
  return INTERFACE_FILE.test(path);
}

/** Which interface files a site names. It goes by names rather than links, because scripts put URLs together. */
export class InterfaceMentions {
  readonly #names = new Set<string>();

  scan(text: string): void {
    for (const [name] of text.matchAll(MENTION)) this.#names.add(name);
  }

  /** Whether a file that Pagefind has made is to be published. */
  needs(path: string): boolean {
    const [ending, stem] = INTERFACE_FILE.exec(path) ?? [];
    return ending === undefined || this.#names.has(ending.slice(1)) || this.#names.has(stem!);
  }
}
