import { ignore, type Report } from '../base/diagnostics/diagnostic.js';
import { memoize } from '../base/lazy.js';
import type { Config } from '../config/config.js';
import { type Defaults, metaFromValues } from '../content/page-source.js';
import type { ContentName } from '../site/content-name.js';
import { sectionKeyOf, sectionsAround } from '../site/section-keys.js';

/** Front matter for the pages within a folder. */
export interface FolderDefaults extends Defaults {
  /** In lower case. */
  readonly folder: string;
}

/** The config's `defaults`, read as front matter. */
export class SectionDefaults {
  readonly #config: Config;
  readonly #sections: readonly string[];
  /** Dates print in the language of the page, so each language has its own values. */
  readonly #inLanguage = memoize((language: string) =>
    // `check` reports the bad values, once for all pages.
    memoize((section: string) => this.#read(section, language, ignore)),
  );

  constructor(config: Config) {
    this.#config = config;
    this.#sections = Object.keys(config.defaults);
  }

  /** The defaults that apply to a page, the nearest first. */
  of({ key, language }: ContentName): FolderDefaults[] {
    if (this.#sections.length === 0) return [];
    return sectionsAround(key, this.#sections).reverse().map(this.#inLanguage(language));
  }

  get all(): FolderDefaults[] {
    return this.#sections.map(this.#inLanguage(this.#config.language));
  }

  check(report: Report): void {
    for (const section of this.#sections) this.#read(section, this.#config.language, report);
  }

  #read(section: string, language: string, report: Report): FolderDefaults {
    const { defaults, file, timeZone, taxonomies } = this.#config;
    const placeOf: Defaults['placeOf'] = (key) => file.placeOf('defaults', section, key);
    return {
      folder: sectionKeyOf(section),
      meta: metaFromValues(defaults[section]!, placeOf, { timeZone, taxonomies, language }, report),
      placeOf,
    };
  }
}
