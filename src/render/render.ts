import { retryUntilLoaded } from '../model/on-demand.ts';
import type { Source } from '../model/place.ts';
import type { Mapping } from '../model/value.ts';
import type { Options } from '../options/table.ts';
import type { Repository } from '../repository/index.ts';
import type { Run } from '../run/run.ts';
import { literal, type Rendered } from './pieces.ts';
import type { Reporter } from './reporter.ts';
import type { Resolve } from './template/tree-values.ts';

export interface Rendering {
  readonly source: Source;
  /** The text to render: the source's, or a part of it, such as front matter, that is padded to keep the offsets. */
  readonly text: string;
  readonly engine: Options['templateEngine'];
  /** The merge of the earlier files, which is `.Data`. `resolve` fills in its `$(key)` references. */
  readonly merged: Mapping;
  readonly resolve: Resolve | undefined;
  /** Undefined unless `read_repo` is set. */
  readonly repository: Repository | undefined;
}

/** Runs the template engine. For a file without `{{`, none is loaded. */
export async function renderTemplate(
  { source, text, engine, merged, resolve, repository }: Rendering,
  run: Run,
  reporter: Reporter,
): Promise<Rendered[]> {
  if (engine === 'none' || !text.includes('{{')) return [literal(text, 0)];
  const { TemplateHost, renderGo, templateContext } = await import('./template/index.ts');
  const render = engine === 'go' ? renderGo : (await import('./handlebars/index.ts')).renderHandlebars;
  // The first use of a rare function, or of `changed`, ends the rendering. It starts again once that has loaded.
  return retryUntilLoaded(() =>
    render(text, source, templateContext(run, merged, resolve), new TemplateHost(source, run, reporter, repository)),
  );
}
