import { cited } from './problems.ts';

/**
 * Where text from the user's file can start in a message of our parsing libraries (yaml, js-yaml, Momoa, smol-toml and
 * re2js). They put it last, and introduce it in one of these ways:
 */
const START_OF_USER_TEXT = new RegExp(
  [
    /(?<=\S: )/, // Block scalar header includes extra characters: >abc
    /(?<=\b(?:version|start with) )/, // Unsupported YAML version abc
    /(?<!\w)'/, // Unexpected identifier 'abc'
    /[^\w\s,.:'()?*+[\]{}-]/, // Invalid escape sequence \a, Unknown directive %abc, undeclared tag handle "!abc!"
  ]
    .map(({ source }) => source)
    .join('|'),
);

/**
 * Use this in place of `cited` for a library's error message. It marks only the user's text in it as possibly secret,
 * so that with `mask` set `Unexpected identifier 'abc'` becomes `Unexpected identifier ***` and still says what is
 * wrong.
 */
export function citedParserMessage(message: string): string {
  const start = message.search(START_OF_USER_TEXT);
  return start < 0 ? message : message.slice(0, start) + cited(message.slice(start));
}
