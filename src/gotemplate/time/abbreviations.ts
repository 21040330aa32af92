// Go prints the zone database's abbreviations, such as CEST. Intl has long names, from which these follow.

/** Where the abbreviation is the initials of the long name. */
const REGULAR = new RegExp(
  `^(?:${[
    'Atlantic|Eastern|Central|Mountain|Pacific|Newfoundland|Cuba|Hawaii-Aleutian',
    '(?:Western|Central|Eastern) European Summer|Greenwich Mean|British Summer|Irish',
    '(?:West|Central|East|South) Africa|Israel|India|China|Japan|Korean|Philippine',
    'Australian (?:Western|Central|Eastern)|New Zealand',
  ].join('|')})(?: Standard| Daylight)? Time$`,
);

const IRREGULAR: ReadonlyMap<string, string> = new Map([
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

/** These share a long name with other zones, but not its letters. */
const WITHOUT_LETTERS = /\/(?:Casey|Colombo|Minsk|Troll)$/i;
/** Intl has no name for their summer time. */
const BRITISH_ISLANDS = /\/(?:Guernsey|Jersey|Isle_of_Man)$/i;

/** Undefined where the zone database has only a number. */
export function abbreviate(longName: string, zone: string, offset: number): string | undefined {
  if (WITHOUT_LETTERS.test(zone)) return undefined;
  if (BRITISH_ISLANDS.test(zone) && offset === 3600) return 'BST';
  if (REGULAR.test(longName)) return longName.match(/(?<=^| )[A-Z]/g)?.join('');
  return IRREGULAR.get(longName);
}
