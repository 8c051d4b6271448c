/** Decodes a part of a URL as hosts and browsers do: an accent keeps its Unicode form. A lone `%` stands for itself. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
