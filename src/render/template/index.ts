// The template engine as one module, which is imported only for a file that holds `{{`.
export { templateContext } from './context.ts';
export { renderGo } from './go.ts';
export { TemplateHost } from './host.ts';
