export const SITE_URL_RULE = 'a full address, such as "https://example.org/" or "https://example.org/blog/"';

export function isSiteUrl(url: string): boolean {
  return /^https?:\/\/[^?#\s]+$/i.test(url) && URL.canParse(url);
}
