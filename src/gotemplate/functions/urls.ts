// Addresses as Go's net/url reads and writes them. JavaScript's URL would tidy them, and refuse those without a scheme.
import { Buffer } from 'node:buffer';
import { fromBytes, percentEscaped, toBytes } from '../bytes.ts';
import { convert, type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';

const PARTS = ['scheme', 'host', 'hostname', 'path', 'query', 'opaque', 'fragment', 'userinfo'] as const;
type Url = Partial<Record<(typeof PARTS)[number], string>>;

// What each part has to escape.
const IN_USER = /[^\w.~$&+,;=-]/g;
const IN_HOST = /[^\w.~!$&'()*+,;=:[\]<>"-]/g;
const IN_PATH = /[^\w.~$&+,/:;=@-]/g;
const IN_FRAGMENT = /[^\w.~$&+,/:;=?@!()*-]/g;

/** An address may hold a password, so no message quotes it. */
function refuse(reason: string): never {
  throw new TemplateError(`this is not a URL, because ${reason}.`);
}

const byteOf = (sequence: string): string => String.fromCharCode(Number.parseInt(sequence.slice(1), 16));

function unescaped(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text)) refuse('a % is not followed by two hex digits. Write it as %25');
  return fromBytes(Buffer.from(toBytes(text).toString('latin1').replace(/%../g, byteOf), 'latin1'));
}

/** The text before and after the first separator. */
function around(text: string, separator: string): [string, string?] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + separator.length)];
}

function readUser(text: string): string {
  if (/[^\w.~!$&'()*+,;=:%@-]/.test(text)) refuse('its user or password has a character that needs urlquery');
  return around(text, ':')
    .map((part = '') => percentEscaped(unescaped(part), IN_USER))
    .join(':');
}

function readHost(text: string): string {
  const isBracketed = text.startsWith('[');
  const nameEnd = isBracketed ? text.lastIndexOf(']') + 1 : text.lastIndexOf(':');
  if (nameEnd >= 0 && !/^(?::\d*)?$/.test(text.slice(nameEnd)))
    refuse('its port is not a number, or a [ is not closed');
  // Only the zone of an IPv6 address may escape ASCII.
  const [address] = isBracketed ? around(text, '%25') : [text];
  if (/%(?!25)[0-7]/.test(address) || text.replace(/[%\x80-\uffff]/g, '').search(IN_HOST) >= 0) {
    refuse("its host has a character that a host can't have");
  }
  return unescaped(text);
}

function parse(text: string): Url {
  const [address, fragment = ''] = around(text, '#');
  if (/[^ -~\x80-\uffff]/.test(address))
    refuse('it has a line break or another control character. Remove it with trim');
  const scheme = /^[a-z][a-z\d+.-]*(?=:)/i.exec(address)?.[0] ?? '';
  const [rest, query] = around(scheme ? address.slice(scheme.length + 1) : address, '?');
  const url = { scheme: scheme.toLowerCase(), query, fragment: unescaped(fragment) };
  if (scheme && !rest.startsWith('/')) return { ...url, opaque: rest };
  if (/^[^/]*:/.test(rest)) refuse('a colon comes before the first slash. Start it with a scheme such as https://');
  if (!rest.startsWith('//') || (!scheme && rest.startsWith('///'))) return { ...url, path: unescaped(rest) };

  const [authority] = around(rest.slice(2), '/');
  const at = authority.lastIndexOf('@');
  const host = readHost(authority.slice(at + 1));
  return {
    ...url,
    userinfo: at < 0 ? '' : readUser(authority.slice(0, at)),
    host,
    hostname: host.replace(/:\d*$/, '').replace(/^\[(.*)\]$/s, '$1'),
    path: unescaped(rest.slice(2 + authority.length)),
  };
}

function hierarchicalPart({ scheme, userinfo, host = '', path = '' }: Url): string {
  const authority = (userinfo ? `${readUser(userinfo)}@` : '') + percentEscaped(host, IN_HOST);
  const written = path === '*' ? path : percentEscaped(path, IN_PATH);
  if (authority || (scheme && path)) return `//${authority}${host && /^[^/]/.test(path) ? '/' : ''}${written}`;
  // Without the dot, the first segment would be read as a scheme.
  return /^[^/]*:/.test(written) ? `./${written}` : written;
}

function join(url: Url): string {
  const { scheme = '', opaque, query = '', fragment = '' } = url;
  const middle = hierarchicalPart(url);
  return (
    (scheme && `${scheme}:`) +
    (opaque || middle) +
    (query && `?${query}`) +
    (fragment && `#${percentEscaped(fragment, IN_FRAGMENT)}`)
  );
}

export const urlFunctions: FunctionTable = {
  urlParse: fixed(['string'], ([text], { budget }) => {
    budget.spend(30 + text.length / 2);
    const url = parse(text);
    return new Map(PARTS.map((part) => [part, url[part] ?? '']));
  }),
  urlJoin: fixed(['map'], ([map], call) => {
    const parts = PARTS.filter((part) => part !== 'hostname' && map.has(part));
    const entries = parts.map((part) => [part, convert('string', map.get(part) ?? null, call)] as const);
    for (const [, text] of entries) call.budget.spend(2 + text.length / 2);
    return join(Object.fromEntries(entries));
  }),
};
