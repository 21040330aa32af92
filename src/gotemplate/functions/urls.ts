// Sprig's `urlParse` and `urlJoin`, which follow Go's `net/url`. JavaScript's URL class won't do, because it normalizes
// URLs and rejects those without a scheme.
import { Buffer } from 'node:buffer';
import { fromBytes, percentEncode, toBytes } from '../bytes.ts';
import { convert, type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';

const PARTS = ['scheme', 'host', 'hostname', 'path', 'query', 'opaque', 'fragment', 'userinfo'] as const;
type Url = Partial<Record<(typeof PARTS)[number], string>>;

// The characters that must be percent-encoded in each part of a URL.
const ESCAPED_IN_USERINFO = /[^\w.~$&+,;=-]/g;
const ESCAPED_IN_HOST = /[^\w.~!$&'()*+,;=:[\]<>"-]/g;
const ESCAPED_IN_PATH = /[^\w.~$&+,/:;=@-]/g;
const ESCAPED_IN_FRAGMENT = /[^\w.~$&+,/:;=?@!()*-]/g;

const PARSE_BASE_STEPS = 30;
const JOIN_STEPS_PER_PART = 2;
const CHARACTERS_PER_STEP = 2;

/** The message never quotes the URL, because a URL may contain a password. */
function throwInvalidUrl(reason: string): never {
  throw new TemplateError(`this is not a URL, because ${reason}.`);
}

const decodeEscape = (sequence: string): string => String.fromCharCode(Number.parseInt(sequence.slice(1), 16));

function percentDecode(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text)) throwInvalidUrl('a % is not followed by two hex digits. Write it as %25');
  return fromBytes(Buffer.from(toBytes(text).toString('latin1').replace(/%../g, decodeEscape), 'latin1'));
}

/** Splits at the first separator. If there is none, the second part is undefined. */
function splitOnce(text: string, separator: string): [string, string?] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + separator.length)];
}

/** Validates `user:password`, and normalizes its percent-encoding. */
function normalizeUserinfo(text: string): string {
  if (/[^\w.~!$&'()*+,;=:%@-]/.test(text)) throwInvalidUrl('its user or password has a character that needs urlquery');
  return splitOnce(text, ':')
    .map((part = '') => percentEncode(percentDecode(part), ESCAPED_IN_USERINFO))
    .join(':');
}

function parseHost(text: string): string {
  const isBracketed = text.startsWith('[');
  const nameEnd = isBracketed ? text.lastIndexOf(']') + 1 : text.lastIndexOf(':');
  if (nameEnd >= 0 && !/^(?::\d*)?$/.test(text.slice(nameEnd)))
    throwInvalidUrl('its port is not a number, or a [ is not closed');
  // A host may percent-encode ASCII characters only in an IPv6 zone identifier, which follows `%25`.
  const [address] = isBracketed ? splitOnce(text, '%25') : [text];
  if (/%(?!25)[0-7]/.test(address) || text.replace(/[%\x80-\uffff]/g, '').search(ESCAPED_IN_HOST) >= 0) {
    throwInvalidUrl("its host has a character that a host can't have");
  }
  return percentDecode(text);
}

function parseUrl(text: string): Url {
  const [address, fragment = ''] = splitOnce(text, '#');
  if (/[^ -~\x80-\uffff]/.test(address))
    throwInvalidUrl('it has a line break or another control character. Remove it with trim');
  const scheme = /^[a-z][a-z\d+.-]*(?=:)/i.exec(address)?.[0] ?? '';
  const [rest, query] = splitOnce(scheme ? address.slice(scheme.length + 1) : address, '?');
  const url = { scheme: scheme.toLowerCase(), query, fragment: percentDecode(fragment) };
  if (scheme && !rest.startsWith('/')) return { ...url, opaque: rest };
  if (/^[^/]*:/.test(rest))
    throwInvalidUrl('a colon comes before the first slash. Start it with a scheme such as https://');
  if (!rest.startsWith('//') || (!scheme && rest.startsWith('///'))) return { ...url, path: percentDecode(rest) };

  const [authority] = splitOnce(rest.slice(2), '/');
  const at = authority.lastIndexOf('@');
  const host = parseHost(authority.slice(at + 1));
  return {
    ...url,
    userinfo: at < 0 ? '' : normalizeUserinfo(authority.slice(0, at)),
    host,
    hostname: host.replace(/:\d*$/, '').replace(/^\[(.*)\]$/s, '$1'),
    path: percentDecode(rest.slice(2 + authority.length)),
  };
}

/** The `//userinfo@host/path` part of a URL (`hier-part` in RFC 3986). */
function hierarchicalPart({ scheme, userinfo, host = '', path = '' }: Url): string {
  const authority = (userinfo ? `${normalizeUserinfo(userinfo)}@` : '') + percentEncode(host, ESCAPED_IN_HOST);
  const encodedPath = path === '*' ? path : percentEncode(path, ESCAPED_IN_PATH);
  if (authority || (scheme && path)) return `//${authority}${host && /^[^/]/.test(path) ? '/' : ''}${encodedPath}`;
  // A relative path such as `a:b` needs `./` in front, or `a` would be read as a scheme.
  return /^[^/]*:/.test(encodedPath) ? `./${encodedPath}` : encodedPath;
}

function join(url: Url): string {
  const { scheme = '', opaque, query = '', fragment = '' } = url;
  const middle = hierarchicalPart(url);
  return (
    (scheme && `${scheme}:`) +
    (opaque || middle) +
    (query && `?${query}`) +
    (fragment && `#${percentEncode(fragment, ESCAPED_IN_FRAGMENT)}`)
  );
}

export const urlFunctions: FunctionTable = {
  urlParse: fixed(['string'], ([text], { budget }) => {
    budget.spend(PARSE_BASE_STEPS + text.length / CHARACTERS_PER_STEP);
    const url = parseUrl(text);
    return new Map(PARTS.map((part) => [part, url[part] ?? '']));
  }),
  urlJoin: fixed(['map'], ([map], call) => {
    const parts = PARTS.filter((part) => part !== 'hostname' && map.has(part));
    const entries = parts.map((part) => [part, convert('string', map.get(part) ?? null, call)] as const);
    for (const [, text] of entries) call.budget.spend(JOIN_STEPS_PER_PART + text.length / CHARACTERS_PER_STEP);
    return join(Object.fromEntries(entries));
  }),
};
