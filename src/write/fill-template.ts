import { create } from 'handlebars';

/** Fills one of the product's own templates. The caller has escaped the data for its format. */
export function fillTemplate(template: string, data: object): string {
  return create().compile(template, { noEscape: true })(data);
}
