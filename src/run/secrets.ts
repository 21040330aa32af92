import { matchPattern } from '../model/pattern.ts';
import type { Source } from '../model/place.ts';
import { forEachChild, isScalar, list, mapping, scalar, type Value, withShadowed } from '../model/value.ts';
import { MaskedText } from './masked-text.ts';
import { HIDDEN, SecretTexts } from './secret-texts.ts';

/** Gives a value with its own references resolved. */
type Resolve = (value: Value) => Value;

// A key is looked for this far from where its value starts, which leaves room for the dotted keys before it.
const KEY_REACH = 500;

/** What is secret in one run: the tokens, and whatever stood at a masked path at any time. */
export class Secrets {
  readonly texts: SecretTexts = new SecretTexts();
  readonly maskedText: MaskedText = new MaskedText();
  /** The values of files of variables. Print may show them, but no message does. */
  readonly variableTexts: SecretTexts = new SecretTexts();
  /** The values of the variables that the plan has read, any of which may be a workflow's secret. */
  readonly readVariables: Set<string> = new Set();
  readonly #patterns: readonly string[];
  readonly #privateSources: Set<Source> = new Set();
  readonly #values: Set<Value> = new Set();
  readonly #underSecretKey: Set<Value> = new Set();
  /** Masked values that still hold references. */
  readonly #unresolved: Value[] = [];
  /** References that may bring a masked value, each with the path at which it stood. */
  readonly #references: [Value, readonly string[]][] = [];
  readonly #copiedTexts: Set<string> = new Set();
  #currentTexts: Set<string> = new Set();
  #areKnown: boolean;

  constructor(patterns: readonly string[]) {
    this.#patterns = patterns;
    this.#areKnown = patterns.length === 0;
  }

  /** False while a source that is yet to load may hold a secret. */
  get areKnown(): boolean {
    return this.#areKnown;
  }

  /**
   * What the runner must mask. An overridden value that nothing has copied reaches no later step, and as a mask
   * one such as `dev` would cost unrelated job outputs.
   */
  get masks(): ReadonlySet<string> {
    return new Set([...this.#currentTexts, ...this.#copiedTexts]);
  }

  isMasked(value: Value): boolean {
    return this.#values.has(value);
  }

  /** Whether a key on the way to the value is part of a secret, as where a password in braces has become a map. */
  hasSecretName(value: Value): boolean {
    return this.#underSecretKey.has(value);
  }

  hide(secret: string): void {
    this.texts.add(secret);
  }

  redact(text: string): string {
    return this.texts.redact(text);
  }

  /** Whether a masked value has come from a source of this name. */
  cameFrom(name: string): boolean {
    return this.maskedText.sourcesWithMasked().some((source) => source.name === name);
  }

  /** A copy of a value in which every masked one is `***`, to be shown as JSON. */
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

  /** Marks a source that is made for secrets, so that no message quotes it. */
  keepPrivate(source: Source): Source {
    this.#privateSources.add(source);
    return source;
  }

  isPrivate(source: Source): boolean {
    return this.#privateSources.has(source);
  }

  /** A source has parsed, and its masked values have been collected. */
  addParsed(source: Source, documents: readonly Value[]): void {
    if (this.#patterns.length > 0) this.maskedText.addParsed(source, documents);
  }

  /** Notes the masked values of a tree that stands at a path, and returns the patterns that match nothing in it. */
  collect(root: Value, path: readonly string[] = []): string[] {
    return this.#patterns.filter((pattern) => !this.#collect(pattern, root, path));
  }

  /** A position in a list is known only in the merged plan. Other patterns have matched in the layers. */
  collectPositions(plan: Value): void {
    for (const pattern of this.#patterns.filter((text) => /(?:^|\.)\d+(?:\.|$)/.test(text)))
      this.#collect(pattern, plan);
  }

  /** Notes the references of a layer, since one may stand for a map that has a masked key. */
  addReferences(value: Value, path: readonly string[] = []): void {
    if (this.#patterns.length === 0) return;
    if (!isScalar(value)) forEachChild(value, (child, key) => this.addReferences(child, [...path, key]));
    else if (value.parts) this.#references.push([value, path]);
  }

  /** As `collect`, for the plan when nothing more can change it. */
  collectFinal(plan: Value): string[] {
    this.#currentTexts = new Set();
    this.#areKnown = true;
    return this.collect(plan);
  }

  /** Has the runner mask each secret in another spelling too. */
  maskAlso(spelled: (mask: string) => string): void {
    for (const mask of this.masks) this.#copiedTexts.add(spelled(mask));
  }

  /** Takes over what another load of the plan has found. */
  include(other: Secrets): void {
    this.texts.include(other.texts);
    for (const value of other.#values) this.#values.add(value);
    for (const value of other.#underSecretKey) this.#underSecretKey.add(value);
    for (const mask of other.masks) this.#copiedTexts.add(mask);
  }

  /** A template or reference has read a value, so it may live on in a copy. */
  addCopied(value: Value, resolve?: Resolve): void {
    if (this.#values.has(value)) this.#addTree(value, this.#copiedTexts, resolve);
  }

  /** Hides what the references at masked paths stand for, those that were overridden too. */
  addResolved(resolve: Resolve): void {
    for (const [reference, path] of this.#references.splice(0)) this.collect(resolve(reference), path);
    for (const value of this.#unresolved.splice(0)) this.#addTree(value, this.#currentTexts, resolve);
  }

  #collect(pattern: string, root: Value, path?: readonly string[]): boolean {
    const matches = matchPattern(root, pattern, { forSecrets: true, path });
    for (const match of matches) this.#addTree(match, this.#currentTexts);
    return matches.length > 0;
  }

  #addTree(root: Value, masks: Set<string>, resolve: Resolve = (value) => value): void {
    const addText = (text: string): void => {
      if (text.trim() === '' || masks.has(text)) return;
      masks.add(text);
      this.hide(text);
    };
    // References can lead back to a map that is being visited.
    const seen = new Set<Value>();
    const visit = (written: Value, underSecretKey: boolean): void => {
      const value = resolve(written);
      if (seen.has(value)) return;
      if (!isScalar(value)) seen.add(value);
      this.#values.add(written);
      this.maskedText.addMasked(value);
      if (underSecretKey) this.#underSecretKey.add(written);
      if (isScalar(value)) {
        if (value.parts) this.#unresolved.push(value);
        else addText(value.text);
        return;
      }
      forEachChild(value, (child, key) => {
        const isSecret = value.kind === 'map' && !isSpelledAsKey(key, child);
        // Of a password such as {x7}, the key is all there is.
        if (isSecret && child.kind === 'null') addText(key);
        for (const version of withShadowed(child)) visit(version, underSecretKey || isSecret);
      });
    };
    visit(root, false);
  }
}

/** Whether the source has the key where its value starts, with a colon or equals sign if there is no value. */
function isSpelledAsKey(key: string, { kind, source, offset }: Value): boolean {
  const text = (source.text ?? `${source.name}=`).slice(offset, offset + key.length + KEY_REACH);
  const at = text.indexOf(key);
  const [before, after] = [text.slice(0, at), text.slice(at + key.length)];
  return at >= 0 && !before.includes('\n') && (kind !== 'null' || /^["']?\s*[:=]/.test(after));
}
