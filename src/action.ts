// The entry point of the Action that loads a plan.
import { notice } from '@actions/core';
import { startAction } from './actions/run-action.ts';
import { buildPlan } from './load/plan.ts';
import { colourizer } from './write/console/colour.ts';
import { openStream } from './write/console/streams.ts';
import { whyNothingIsWritten } from './write/no-output-notice.ts';
import { writeResults } from './write/results.ts';

startAction({
  async perform(run) {
    const plan = await buildPlan(run);
    const { log, print } = await writeResults(plan, run, colourizer(true, run.env));
    const reason = whyNothingIsWritten(plan, run.options);
    if (reason) {
      openStream('stdout');
      notice(reason);
    }
    return log + print;
  },
});
