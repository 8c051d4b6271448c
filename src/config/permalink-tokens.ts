export const PERMALINK_TOKENS = ['year', 'month', 'day', 'slug', 'title', 'section'] as const;
export type PermalinkToken = (typeof PERMALINK_TOKENS)[number];

export const TOKEN_PATTERN = /:([a-z]+)/gi;
