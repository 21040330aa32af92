import { quoted } from '../../model/problems.ts';
import type { Budget } from '../budget.ts';
import { type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { isInRange, parseRange } from '../semver/range.ts';
import { parseVersion, type Version } from '../semver/version.ts';

const STEPS_PER_VERSION = 15;
const STEPS_PER_RANGE_CHARACTER = 4;

function requireVersion(text: string, budget: Budget): Version {
  budget.spend(STEPS_PER_VERSION);
  const parsed = parseVersion(text);
  if (parsed) return parsed;
  throw new TemplateError(`${quoted(text)} is not a version such as 1.2.3, v1.2 or 1.2.3-rc.1.`);
}

export const versionFunctions: FunctionTable = {
  semver: fixed(['string'], ([text], { budget }) => requireVersion(text, budget)),
  semverCompare: fixed(['string', 'string'], ([rangeText, text], { budget }) => {
    budget.spend(STEPS_PER_RANGE_CHARACTER * rangeText.length);
    const range = parseRange(rangeText);
    if (range) return isInRange(requireVersion(text, budget), range);
    throw new TemplateError(
      `${quoted(rangeText)} is not a range such as ">=1.2, <2" or "^1.2". The range comes first.`,
    );
  }),
};
