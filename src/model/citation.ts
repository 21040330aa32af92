// A message is made long before it is known what is secret. So the text that it takes from a source stands between
// two noncharacters, until run/redact.ts decides whether it may be shown.
const [OPEN, CLOSE] = ['\ufdd1', '\ufdd2'];
const MARK = /[\ufdd1\ufdd2]/g;
const CITATION = /\ufdd1([^\ufdd1\ufdd2]*)\ufdd2/g;

export function cite(text: string): string {
  return OPEN + text.replace(MARK, '') + CLOSE;
}

export function citationsIn(message: string): string[] {
  return Array.from(message.matchAll(CITATION), (match) => match[1] as string);
}

/** The message as people read it. `shown` gives what stands for each citation. */
export function withCitations(message: string, shown: (text: string) => string = (text) => text): string {
  return message.replace(CITATION, (_, text: string) => shown(text));
}
