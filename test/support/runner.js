// A model of how GitHub's runner parses a step's output files and log, and masks secrets.

/** The names and values in a GITHUB_OUTPUT or GITHUB_ENV file. Throws where the runner would fail the step. */
export function readRecords(text, lineEnd = process.platform === 'win32' ? /\r?\n/y : /\n/y) {
  const records = new Map();
  const nextEnd = new RegExp(`${lineEnd.source}|$`, 'g');
  let at = 0;
  const readLine = () => {
    nextEnd.lastIndex = at;
    const { index } = nextEnd.exec(text);
    const line = { text: text.slice(at, index), end: index };
    at = Math.max(nextEnd.lastIndex, index + 1);
    return line;
  };
  while (at < text.length) {
    const first = readLine().text;
    if (first === '') continue;
    const [, name, separator, rest] = /^(.+?)(=|<<)(.*)$/s.exec(first) ?? [];
    if (name === undefined) throw new Error(`not a record: ${first}`);
    const start = at;
    let end = at;
    while (separator === '<<') {
      if (at > text.length) throw new Error(`no end for ${first}`);
      const line = readLine();
      if (line.text === rest) break;
      end = line.end;
    }
    records.set(name, separator === '=' ? rest : text.slice(start, end));
  }
  return Object.fromEntries(records);
}

/** Every line that the runner would take as a workflow command. */
export function readCommands(log) {
  return log.split(/\r\n?|\n/).flatMap((line) => {
    const match = /^\s*::([\w-]+)( .*?)?::(.*)/s.exec(line) ?? /##\[([\w-]+)( .*?)?\](.*)/s.exec(line);
    if (!match) return [];
    const data = match[3].replace(/%(?:0A|0D|25)/g, decodeURIComponent);
    return { name: match[1].toLowerCase(), properties: match[2] ?? '', data };
  });
}

const XML = { '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;', '&': '&amp;' };

/** Replaces a secret by *** as the runner does: whole and line by line, also where it is JSON-, URL- or XML-escaped. */
export function masked(text, secret) {
  const encodings = [secret, ...secret.split(/[\r\n]/)]
    .map((line) => line.trim())
    .filter(Boolean)
    .flatMap((line) => [
      line,
      JSON.stringify(line).slice(1, -1),
      encodeURIComponent(line),
      line.replace(/[<>"'&]/g, (character) => XML[character]),
    ]);
  return encodings.reduce((shown, encoding) => shown.replaceAll(encoding, '***'), text);
}
