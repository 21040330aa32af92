import { holdsJsonEscape } from './print.ts';

/** The runner drops a summary of over 1 MiB whole. This leaves room for the markup around the rows. */
export const MAX_SUMMARY_BYTES: number = 900_000;
const MAX_TEXT_LENGTH = 2000;

const XML_ESCAPES: Readonly<Record<string, string>> = {
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
  '&': '&amp;',
};

/**
 * Text for a step summary. The runner masks a workflow's secret only where it is whole, and either unescaped or escaped
 * for XML in the runner's own way. So a text is never cut, and one that can't be shown so is replaced by its length.
 */
export function htmlText(text: string): string {
  const isMarkup = /[<&]/.test(text);
  if (text.length > MAX_TEXT_LENGTH || (isMarkup && holdsJsonEscape(text))) return `<i>${text.length} characters</i>`;
  const escaped = isMarkup ? text.replace(/[<>"'&]/g, (character) => XML_ESCAPES[character] as string) : text;
  return escaped.replace(/\r\n?|\n/g, '<br>');
}
