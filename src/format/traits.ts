/** The ways in which formats differ that matter when template output is placed in a file. */
export interface SyntaxTraits {
  /**
   * Unquoted text is a string wherever a value may stand, as YAML's plain scalars are. Then `[a, b]` is a list of two
   * strings, and a `: ` inside a value would start a nested map.
   */
  readonly hasPlainScalars: boolean;
  /** A line that is indented further than its key continues that key's value, as in YAML and INI. */
  readonly continuesByIndentation: boolean;
  /** The whole document is one value, so no entry stands outside brackets, as in JSON. */
  readonly isSingleValue: boolean;
  /** Printed data that is a whole value is read as a number, quoted string or list. In dotenv it stays text. */
  readonly typesPrintedData: boolean;
  /** Matches the start of a line on which a value has begun, such as `key: some`. */
  readonly insideValue: RegExp;
  /** Matches the start of a line that ends just where its value begins, such as `key: `. */
  readonly beforeValue: RegExp;
}

/** The traits of a format whose entries are `key = value` or `key: value`. Others state how they differ from it. */
export const KEY_VALUE_TRAITS: SyntaxTraits = {
  hasPlainScalars: false,
  continuesByIndentation: false,
  isSingleValue: false,
  typesPrintedData: true,
  insideValue: /[:=]/,
  beforeValue: /^[^:=]*[:=]\s*$/,
};
