import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'rolldown';
import { ROOT } from './run.js';

// GitHub's parser imports JSON in a way that only a bundler accepts.
const input = join(ROOT, 'node_modules/@actions/workflow-parser/dist/index.js');
const { output } = await build({ input, platform: 'node', write: false, output: { format: 'cjs' } });
const parser = {};
new Function('exports', 'require', output[0].code)(parser, createRequire(input));

/** The error messages of GitHub's own workflow parser for this YAML text. */
export async function workflowErrors(content) {
  const { context, value } = parser.parseWorkflow(
    { name: 'workflow.yml', content },
    new parser.NoOperationTraceWriter(),
  );
  if (value) await parser.convertWorkflowTemplate(context, value);
  return context.errors.getErrors().map(({ message }) => message);
}
