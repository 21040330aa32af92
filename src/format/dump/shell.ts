export function shellLine(name: string, value: string): string {
  return `export ${name}='${value.replaceAll("'", String.raw`'\''`)}'\n`;
}

/** Single quotes where they suffice, since dotenv readers agree on those. */
export function dotenvLine(name: string, value: string): string {
  if (/^[\w./:@,+-]*$/.test(value)) return `${name}=${value}\n`;
  if (!/['\r\n]/.test(value)) return `${name}='${value}'\n`;
  const escaped = value
    .replace(/["\\$`]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replaceAll('\r', '\\r');
  return `${name}="${escaped}"\n`;
}
