export const SITE_URL_RULE = 'a full address, such as "https://example.org/" or "https://example.org/blog/"';
export const ADD_URL = "Add url: 'https://example.org/' to the config, or build with --url.";

export function isSiteUrl(url: string): boolean {
  return /^https?:\/\/[^?#\s]+$/i.test(url) && URL.canParse(url);
}
