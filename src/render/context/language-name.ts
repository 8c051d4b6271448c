import type { Language } from '../../config/config.js';

const ownNames = new Map([['en', 'English']]);

/** The configured name, else the language's name for itself: "Deutsch", "Français". */
export function languageName({ name, code }: Language): string {
  if (name !== undefined) return name;
  if (!ownNames.has(code))
    ownNames.set(
      code,
      ownName(code).replace(/^./u, (first) => first.toUpperCase()),
    );
  return ownNames.get(code)!;
}

function ownName(code: string): string {
  return new Intl.DisplayNames([code, 'en'], { type: 'language' }).of(code) ?? code;
}
