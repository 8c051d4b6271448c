export const PERMALINK_TOKENS = ['year', 'month', 'day', 'slug', 'title', 'section'] as const;
export type PermalinkToken = (typeof PERMALINK_TOKENS)[number];

export const TOKEN_PATTERN = /:([a-z]+)/gi;

export const SITE_URL_RULE = 'a full address, such as "https://example.org/" or "https://example.org/blog/"';
export const ADD_URL = "Add url: 'https://example.org/' to the config, or build with --url.";

export function isSiteUrl(url: string): boolean {
  return /^https?:\/\/[^?#\s]+$/i.test(url) && URL.canParse(url);
}
