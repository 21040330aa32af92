import type { Format } from 'ajv';
import { fullFormats } from 'ajv-formats/dist/formats.js';

/** The package has more, such as `url` and `int32`, but no draft says what those mean. */
const FROM_PACKAGE = [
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

const QUOTED_LOCAL_PART = /^"(?:[ !#-[\]-~]|\\[ -~])*"(?=@)/;

/** The formats that are checked. Any other is ignored. */
export function standardFormats(): Record<string, Format> {
  const formats = Object.fromEntries(FROM_PACKAGE.map((name) => [name, fullFormats[name]]));
  return { ...formats, email: isEmail, 'uri-template': isUriTemplate };
}

function matches(format: 'email' | 'ipv4' | 'ipv6' | 'uri-template', text: string): boolean {
  return (fullFormats[format] as RegExp).test(text);
}

/** RFC 5321 also allows `root@localhost`, `"a b"@example.com` and `a@[192.0.2.1]`, which the package refuses. */
function isEmail(text: string): boolean {
  const address = text.replace(QUOTED_LOCAL_PART, 'quoted');
  const [, local, version6, literal] = /^([^@]+)@\[(IPv6:)?(.+)\]$/i.exec(address) ?? [];
  if (literal === undefined) return matches('email', `${address}.test`);
  return matches(version6 ? 'ipv6' : 'ipv4', literal) && isEmail(`${local}@literal`);
}

/** RFC 6570 also allows a dot in a name, and an apostrophe outside the braces. */
function isUriTemplate(text: string): boolean {
  return matches('uri-template', text.replace(/(?<=\w)\.(?=\w)/g, '_').replaceAll("'", '!'));
}
