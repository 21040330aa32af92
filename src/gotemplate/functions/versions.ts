import { quoted } from '../../model/problems.ts';
import type { Budget } from '../budget.ts';
import { type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { isInRange, parseRange } from '../semver/range.ts';
import { parseVersion, type Version } from '../semver/version.ts';

function version(text: string, budget: Budget): Version {
  budget.spend(15);
  const parsed = parseVersion(text);
  if (parsed) return parsed;
  throw new TemplateError(`${quoted(text)} is not a version such as 1.2.3, v1.2 or 1.2.3-rc.1.`);
}

export const versionFunctions: FunctionTable = {
  semver: fixed(['string'], ([text], { budget }) => version(text, budget)),
  semverCompare: fixed(['string', 'string'], ([written, text], { budget }) => {
    budget.spend(4 * written.length);
    const range = parseRange(written);
    if (range) return isInRange(version(text, budget), range);
    throw new TemplateError(`${quoted(written)} is not a range such as ">=1.2, <2" or "^1.2". The range comes first.`);
  }),
};
