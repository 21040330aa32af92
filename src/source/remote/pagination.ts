import type { HttpResponse } from './request.ts';

/** The `<target>` of a link, or one parameter of it with a quoted or bare value. */
const LINK_PART = /<[^<>]*>|;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;,]*))/g;

/** Whether the `Link` header (RFC 8288) names a next page, as in `</items?page=2>; rel="next"`. */
export function hasNextPage({ headers }: HttpResponse): boolean {
  return Array.from(
    String(headers.link ?? '')
      .toLowerCase()
      .matchAll(LINK_PART),
  ).some(([, name, quoted, bare]) => name === 'rel' && (quoted ?? bare ?? '').split(/\s+/).includes('next'));
}

/** Whether a source is a URL with a `page` parameter, and so asks for one page on purpose. */
export function asksForOnePage(source: string): boolean {
  return URL.canParse(source) && new URL(source).searchParams.has('page');
}
