// Tracks what is secret during one load of a plan: tokens, and every value that ever stood at a path of `mask`.
//
// Life cycle. The loader reports these events in this order. None may be skipped, since merging overwrites values:
//
//   at any time      hide(token), keepPrivate(source)
//   for each source  onValueRead           a template reads a value of an earlier file through `.Data`
//                    onSourceParsed        before the source's warnings and errors are released
//                    beforeMerge           for each layer or patch value, while it is still intact
//                    afterMerge
//   once             onReferencesResolved  only with `interpolate: refs`
//                    onPlanComplete        from here on, `areKnown` is true
//
// Everything else is a query for the code that shows or writes results. Queries also work after a failed load.
import { matchPattern } from '../model/pattern.ts';
import type { Source } from '../model/place.ts';
import { forEachChild, isScalar, list, mapping, scalar, type Value, withShadowed } from '../model/value.ts';
import { MaskedRanges } from './masked-ranges.ts';
import { HIDDEN, SecretTexts } from './secret-texts.ts';

/** Returns the value with the `$(references)` in its own text or keys resolved. */
type Resolve = (value: Value) => Value;

/** The position of `a.b.c = 1` is that of `a`. This many characters may lie between there and the key `c`. */
const MAX_KEY_DISTANCE = 500;
/** Matches a mask pattern with a list index in it, such as `users.0.password`. */
const HAS_LIST_INDEX = /(?:^|\.)\d+(?:\.|$)/;
/** A value with its quotes and perhaps a comment, as INI and .properties keep it: `"hunter2" ; old`. */
const QUOTED_TEXT = /^(["'])(.+?)\1(?:\s+[;#].*)?$/s;

export class Secrets {
  /** Every text that must not be shown. */
  readonly texts: SecretTexts = new SecretTexts();
  readonly maskedRanges: MaskedRanges = new MaskedRanges();
  /** The values in dotenv files. `set_print` may show them, but no error or warning does. */
  readonly variableTexts: SecretTexts = new SecretTexts();
  /** The values of the environment variables that the plan has read. Any of them may be a secret of the workflow. */
  readonly readVariables: Set<string> = new Set();
  readonly #patterns: readonly string[];
  readonly #privateSources: Set<Source> = new Set();
  readonly #maskedValues: Set<Value> = new Set();
  readonly #underSecretKey: Set<Value> = new Set();
  /** Masked values whose text isn't known yet, such as `password: $(vault.key)`. */
  readonly #unresolved: Value[] = [];
  /** Every reference with its path. `db: $(defaults.db)` may turn out to put a value at `db.password`. */
  readonly #references: [Value, readonly string[]][] = [];
  /** Secrets that were copied elsewhere, and so stay in the results even if the original is overridden. */
  readonly #copiedTexts: Set<string> = new Set();
  /** The secrets found so far or, once the plan is complete, those that are in it. */
  #currentTexts: Set<string> = new Set();
  #areKnown: boolean;

  /** `patterns` are the path globs of the input `mask`. */
  constructor(patterns: readonly string[]) {
    this.#patterns = patterns;
    this.#areKnown = patterns.length === 0;
  }

  // Events

  /** Registers a secret that comes from outside the plan, such as a token or the password in a URL. */
  hide(secret: string): void {
    this.texts.add(secret);
  }

  /** Marks a source that typically holds secrets, such as `.env`, so that no message quotes it. */
  keepPrivate(source: Source): Source {
    this.#privateSources.add(source);
    return source;
  }

  /** If the value is masked, the reader may have copied it, as in `url: db://{{ .Data.password }}@host`. */
  onValueRead(value: Value, resolve?: Resolve): void {
    if (this.#maskedValues.has(value)) this.#maskTree(value, this.#copiedTexts, resolve);
  }

  /** `layers` are the parts of the documents that will be merged, at `path`. A patch or dotenv file has none. */
  onSourceParsed(
    source: Source,
    documents: readonly Value[],
    layers: readonly Value[] = [],
    path: readonly string[] = [],
  ): void {
    if (this.#patterns.length === 0) return;
    for (const layer of layers) this.#maskMatches(layer, path);
    this.maskedRanges.addParsed(source, documents);
  }

  /** The value is about to be merged or patched into the plan at `path`. */
  beforeMerge(value: Value, path: readonly string[] = []): void {
    if (this.#patterns.length === 0) return;
    this.#maskMatches(value, path);
    this.#recordReferences(value, path);
  }

  /** After `!append`, the index of an item is known only in the merged plan, so patterns with one are matched again. */
  afterMerge(plan: Value): void {
    for (const pattern of this.#patterns) if (HAS_LIST_INDEX.test(pattern)) this.#maskMatchesOf(pattern, plan);
  }

  /**
   * `plan` is the copy without references, and `targets` are the values that references have read. `resolve` must also
   * accept references that were overridden, since what they stood for is secret too.
   */
  onReferencesResolved(plan: Value, targets: Iterable<Value>, resolve: Resolve): void {
    for (const target of targets) this.onValueRead(target, resolve);
    for (const [reference, path] of this.#references.splice(0)) this.#maskMatches(resolve(reference), path);
    for (const value of this.#unresolved.splice(0)) this.#maskTree(value, this.#currentTexts, resolve);
    this.#maskMatches(plan);
  }

  /** Nothing changes the plan any more. Returns the patterns that match nothing in it. */
  onPlanComplete(plan: Value): string[] {
    this.#currentTexts = new Set();
    this.#areKnown = true;
    return this.#patterns.filter((pattern) => !this.#maskMatchesOf(pattern, plan));
  }

  /** Adds another spelling of each secret to `masks`, such as the escaped one in a dump. */
  maskAlso(respell: (mask: string) => string): void {
    for (const mask of this.masks) this.#copiedTexts.add(respell(mask));
  }

  /** Adds the secrets of another load, such as that of the other revision in `diff`. */
  include(other: Secrets): void {
    this.texts.include(other.texts);
    this.variableTexts.include(other.variableTexts);
    for (const value of other.readVariables) this.readVariables.add(value);
    // If the other load failed early, any text of this one may be a secret that it never got to.
    this.#areKnown &&= other.#areKnown;
    for (const value of other.#maskedValues) this.#maskedValues.add(value);
    for (const value of other.#underSecretKey) this.#underSecretKey.add(value);
    for (const mask of other.masks) this.#copiedTexts.add(mask);
  }

  // Queries

  /** False while `mask` is set and the plan is incomplete: a later file may still declare any text a secret. */
  get areKnown(): boolean {
    return this.#areKnown;
  }

  /**
   * The texts to send to the runner with `::add-mask::`. An overridden value that nothing has copied is left out. It
   * reaches no later step, and with a default such as `dev` as a mask the runner would drop every job output with
   * `dev`.
   */
  get masks(): ReadonlySet<string> {
    return new Set([...this.#currentTexts, ...this.#copiedTexts]);
  }

  isMasked(value: Value): boolean {
    return this.#maskedValues.has(value);
  }

  /** Whether the value's path is itself secret. YAML reads `password: {x7}` as a map, so the secret is the key `x7`. */
  hasSecretName(value: Value): boolean {
    return this.#underSecretKey.has(value);
  }

  isPrivate(source: Source): boolean {
    return this.#privateSources.has(source);
  }

  /** Whether a masked value has come from a source of this name, such as `values` or `template`. */
  cameFrom(sourceName: string): boolean {
    return this.maskedRanges.sources().some((source) => source.name === sourceName);
  }

  /** The text with every secret replaced by `***`. */
  redact(text: string): string {
    return this.texts.redact(text);
  }

  /** A copy of a tree in which every masked value is `***`. */
  redactedValue(value: Value): Value {
    if (this.isMasked(value)) return scalar('string', HIDDEN, value);
    if (value.kind === 'list')
      return list(
        value.items.map((item) => this.redactedValue(item)),
        value,
      );
    if (value.kind !== 'map') return value;
    return mapping(value, new Map(Array.from(value.entries, ([key, child]) => [key, this.redactedValue(child)])));
  }

  #recordReferences(value: Value, path: readonly string[]): void {
    if (!isScalar(value)) forEachChild(value, (child, key) => this.#recordReferences(child, [...path, key]));
    else if (value.parts) this.#references.push([value, path]);
  }

  /** Masks what any pattern matches in a tree that stands at `path` in the plan. */
  #maskMatches(root: Value, path?: readonly string[]): void {
    for (const pattern of this.#patterns) this.#maskMatchesOf(pattern, root, path);
  }

  /** Returns whether the pattern matched anything. */
  #maskMatchesOf(pattern: string, root: Value, path?: readonly string[]): boolean {
    const matches = matchPattern(root, pattern, { forSecrets: true, path });
    for (const match of matches) this.#maskTree(match, this.#currentTexts);
    return matches.length > 0;
  }

  /** Marks a value and everything below it as masked, and adds their texts to `masks`. */
  #maskTree(root: Value, masks: Set<string>, resolve: Resolve = (value) => value): void {
    const addText = (text: string): void => {
      if (text.trim() === '' || masks.has(text)) return;
      masks.add(text);
      this.hide(text);
      // The program that reads the file removes the quotes, and so may a template.
      const unquoted = QUOTED_TEXT.exec(text)?.[2];
      if (unquoted?.trim()) {
        masks.add(unquoted);
        this.hide(unquoted);
      }
    };
    // Guards against a cycle such as `a: {b: $(a)}`.
    const seen = new Set<Value>();
    const visit = (written: Value, underSecretKey: boolean): void => {
      const value = resolve(written);
      if (seen.has(value)) return;
      if (!isScalar(value)) seen.add(value);
      this.#maskedValues.add(written);
      this.maskedRanges.addMasked(value);
      if (underSecretKey) this.#underSecretKey.add(written);
      if (isScalar(value)) {
        if (value.parts) this.#unresolved.push(value);
        else addText(value.text);
        return;
      }
      forEachChild(value, (child, key) => {
        const isKeySecret = value.kind === 'map' && !isWrittenAsKey(key, child);
        // YAML reads `password: {x7}` as a map with a null value, so the secret is the key. Mask it.
        if (isKeySecret && child.kind === 'null') addText(key);
        for (const version of withShadowed(child)) visit(version, underSecretKey || isKeySecret);
      });
    };
    visit(root, false);
  }
}

/**
 * Whether the author wrote this key as one: it stands on the value's line in the source and, if the value is null, has
 * a `:` or `=` after it. Otherwise it may be part of a password that happened to parse as a map.
 */
function isWrittenAsKey(planKey: string, { kind, source, offset }: Value): boolean {
  // A value that a Spring file writes as `a: {b: 1}` may have landed under an earlier file's key `a.b`.
  const key = planKey.slice(planKey.lastIndexOf('.') + 1) || planKey;
  const text = (source.text ?? `${source.name}=`).slice(offset, offset + key.length + MAX_KEY_DISTANCE);
  const at = text.indexOf(key);
  const [before, after] = [text.slice(0, at), text.slice(at + key.length)];
  return at >= 0 && !before.includes('\n') && (kind !== 'null' || /^["']?\s*[:=]/.test(after));
}
