import type { Format } from 'ajv';
import { fullFormats } from 'ajv-formats/dist/formats.js';

/** The formats taken unchanged from ajv-formats. Its others, such as `url` and `int32`, are in no JSON Schema draft. */
const AJV_FORMATS = [
  'date',
  'date-time',
  'duration',
  'hostname',
  'ipv4',
  'ipv6',
  'json-pointer',
  'regex',
  'relative-json-pointer',
  'time',
  'uri',
  'uri-reference',
  'uuid',
] as const;

/** The `"a b"` of the address `"a b"@example.com`. */
const QUOTED_LOCAL_PART = /^"(?:[ !#-[\]-~]|\\[ -~])*"(?=@)/;

/** The values of the keyword `format` that are validated. Any other value is ignored. */
export function standardFormats(): Record<string, Format> {
  const formats = Object.fromEntries(AJV_FORMATS.map((name) => [name, fullFormats[name]]));
  return { ...formats, email: isEmail, 'uri-template': isUriTemplate };
}

function matchesAjvFormat(format: 'email' | 'ipv4' | 'ipv6' | 'uri-template', text: string): boolean {
  return (fullFormats[format] as RegExp).test(text);
}

/**
 * RFC 5321 allows `root@localhost`, `"a b"@example.com` and `a@[192.0.2.1]`, which ajv-formats refuses.
 * Each is rewritten into an ordinary address before that package checks it.
 */
function isEmail(text: string): boolean {
  const address = text.replace(QUOTED_LOCAL_PART, 'quoted');
  const [, local, ipv6Tag, literal] = /^([^@]+)@\[(IPv6:)?(.+)\]$/i.exec(address) ?? [];
  if (literal === undefined) return matchesAjvFormat('email', `${address}.test`);
  return matchesAjvFormat(ipv6Tag ? 'ipv6' : 'ipv4', literal) && isEmail(`${local}@literal`);
}

/**
 * RFC 6570 allows `{user.name}` and an apostrophe outside the braces. ajv-formats doesn't, so they are replaced first.
 */
function isUriTemplate(text: string): boolean {
  return matchesAjvFormat('uri-template', text.replace(/(?<=\w)\.(?=\w)/g, '_').replaceAll("'", '!'));
}
