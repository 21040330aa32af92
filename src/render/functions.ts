import { plainDraft } from '../format/draft.ts';
import { dumpYaml } from '../format/dump/yaml.ts';
import { yamlFormat } from '../format/yaml/index.ts';
import { fixed, type TemplateFunction } from '../gotemplate/call.ts';
import { TemplateError } from '../gotemplate/error.ts';
import { standardFunctions } from '../gotemplate/functions/index.ts';
import { type GoValue, MarkedText } from '../gotemplate/values.ts';
import { PlanError } from '../model/errors.ts';
import { type Place, Source } from '../model/place.ts';
import { toTemplateValue, toTree } from './tree-values.ts';

const NOWHERE: Place = { source: new Source('toYaml'), offset: 0 };

function fromYaml(text: string): GoValue {
  try {
    const [document] = yamlFormat.parse(plainDraft(new Source('the text', text)));
    return document ? toTemplateValue(document) : null;
  } catch (error) {
    throw error instanceof PlanError ? new TemplateError(error.message) : error;
  }
}

/** Every function that a template can call, in either language. */
export const templateFunctions: ReadonlyMap<string, TemplateFunction> = new Map(
  Object.entries({
    ...standardFunctions,
    toYaml: fixed(
      ['any'],
      ([value], { budget }) => new MarkedText(dumpYaml(toTree(value, NOWHERE, budget)).slice(0, -1), 'pasted'),
    ),
    fromYaml: fixed(['string'], ([text], { budget }) => {
      budget.spend(text.length);
      return fromYaml(text);
    }),
  }),
);
