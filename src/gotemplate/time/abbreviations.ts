// Go prints the time zone abbreviations of the IANA time zone database, such as CEST. JavaScript's Intl lacks most of
// them, so they are derived here from its long names, such as "Central European Summer Time".
import { SECONDS_PER_HOUR } from './calendar.ts';

/** The long names whose initials are the abbreviation. */
const ABBREVIATED_BY_INITIALS = new RegExp(
  `^(?:${[
    'Atlantic|Eastern|Central|Mountain|Pacific|Newfoundland|Cuba|Hawaii-Aleutian',
    '(?:Western|Central|Eastern) European Summer|Greenwich Mean|British Summer|Irish',
    '(?:West|Central|East|South) Africa|Israel|India|China|Japan|Korean|Philippine',
    'Australian (?:Western|Central|Eastern)|New Zealand',
  ].join('|')})(?: Standard| Daylight)? Time$`,
);

/** Abbreviations that are not the initials of the long name. An entry here is used only if the pattern above fails. */
const IRREGULAR_ABBREVIATIONS: ReadonlyMap<string, string> = new Map([
  ['Alaska Standard Time', 'AKST'],
  ['Alaska Daylight Time', 'AKDT'],
  ['American Samoa Standard Time', 'SST'],
  ['Mexican Pacific Standard Time', 'MST'],
  ['Mexican Pacific Daylight Time', 'MDT'],
  ['Yukon Time', 'MST'],
  ['Coordinated Universal Time', 'GMT'],
  ['Western European Standard Time', 'WET'],
  ['Central European Standard Time', 'CET'],
  ['Eastern European Standard Time', 'EET'],
  ['West Africa Standard Time', 'WAT'],
  ['Moscow Standard Time', 'MSK'],
  ['Moscow Summer Time', 'MSD'],
  ['Pakistan Standard Time', 'PKT'],
  ['Hong Kong Standard Time', 'HKT'],
  ['Taipei Standard Time', 'CST'],
  ['Taiwan Standard Time', 'CST'],
  ['Western Indonesia Time', 'WIB'],
  ['Central Indonesia Time', 'WITA'],
  ['Eastern Indonesia Time', 'WIT'],
  ['Chamorro Standard Time', 'ChST'],
]);

/** Zones that share a long name with others, but whose IANA abbreviation is a numeric offset such as `+03`. */
const NUMERIC_ONLY_ZONES = /\/(?:Casey|Colombo|Minsk|Troll)$/i;
/** These zones use British Summer Time, but Intl gives no long name for it there. */
const BRITISH_ISLANDS = /\/(?:Guernsey|Jersey|Isle_of_Man)$/i;

/** The abbreviation for a zone at an `offset` in seconds east of UTC, or undefined if IANA's is only a number. */
export function abbreviate(longName: string, zone: string, offset: number): string | undefined {
  if (NUMERIC_ONLY_ZONES.test(zone)) return undefined;
  if (BRITISH_ISLANDS.test(zone) && offset === SECONDS_PER_HOUR) return 'BST';
  if (ABBREVIATED_BY_INITIALS.test(longName)) return longName.match(/(?<=^| )[A-Z]/g)?.join('');
  return IRREGULAR_ABBREVIATIONS.get(longName);
}
