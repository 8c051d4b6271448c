export interface DateSettings {
  /** The zone of dates that name none, and of printed dates. Without it, a date keeps its own offset, or is in UTC. */
  readonly timeZone: string | undefined;
  /** The language of the names of months and days, such as `de` or `pt-BR`. */
  readonly language: string;
}

/** American English names and formats need no `Intl`, whose first use takes tens of milliseconds. */
export function isAmericanEnglish(language: string): boolean {
  return language === 'en' || /^en([-_]us)?$/i.test(language);
}

/** What to ask `Intl` for. English ends the list, since `Intl` would otherwise fall back on the machine's locale. */
export function localesFor(language: string): string[] {
  try {
    return [...Intl.getCanonicalLocales(language.replaceAll('_', '-')), 'en'];
  } catch {
    return ['en'];
  }
}
