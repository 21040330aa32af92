// The INI lexer: classifies each line by the rules of Python's configparser.
import { type Line, linesOf } from './line-format.ts';

/** A `bareKey` has no `=` and no value, like MySQL's `skip-networking`. */
export interface IniLine extends Line {
  readonly kind: 'comment' | 'section' | 'entry' | 'bareKey' | 'continuation' | 'invalid';
  /** The name of a section or key. */
  readonly name: string;
  readonly delimiter: string;
  readonly value: string;
}

const SECTION = /^\[(.+?)\]\s*(?:[;#]|$)/s;

/** `isPrinted` tells the lines that data has brought. These never continue one of the file's own, or the reverse. */
export function* iniLines(text: string, isPrinted?: (offset: number) => boolean): Generator<IniLine> {
  let entry: Line | undefined;
  for (const line of linesOf(text)) {
    const { start, end, indent } = line;
    const content = text.slice(start, end).trimEnd();
    const of = (kind: IniLine['kind'], name = '', delimiter = '', value = ''): IniLine => {
      return { start, end, indent, kind, name, delimiter, value };
    };
    if (/^[;#]/.test(content)) {
      yield of('comment');
    } else if (entry && indent > entry.indent && isPrinted?.(start) === isPrinted?.(entry.start)) {
      yield of('continuation', '', '', content);
    } else {
      const section = SECTION.exec(content)?.[1];
      const at = section === undefined ? content.search(/[=:]/) : -1;
      entry = at > 0 ? line : undefined;
      if (section !== undefined) yield of('section', section.trim());
      else if (entry) yield of('entry', content.slice(0, at).trimEnd(), content[at], content.slice(at + 1).trimStart());
      else yield of(/^\w[\w.-]*$/.test(content) ? 'bareKey' : 'invalid', content);
    }
  }
}
