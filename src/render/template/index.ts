// What every file with an action needs, gathered so that it loads in one go.
export { templateContext } from './context.ts';
export { renderGo } from './go.ts';
export { TemplateHost } from './host.ts';
