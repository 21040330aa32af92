import { build } from 'rolldown';

const [{ code }] = (await build({ input: 'src/options/table.ts', write: false })).output;

/** The exports of src/options/table.ts. It is compiled in memory, since Node 20 can't import TypeScript. */
export const table = await import(`data:text/javascript,${encodeURIComponent(code)}`);

/** An input's description followed by its choices, each spelled by `quote`. It has no full stop. */
export function describeInput({ about, kind, choices }, quote) {
  return choices ? `${about}. ${kind === 'list' ? 'Any' : 'One'} of ${choices.map(quote).join(', ')}` : about;
}
