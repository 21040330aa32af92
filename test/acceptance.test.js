import { describe } from 'vitest';
import commandCases from './acceptance/command.mjs';
import core from './acceptance/core.mjs';
import dropIn from './acceptance/drop-in.mjs';
import layers from './acceptance/layers.mjs';
import safety from './acceptance/safety.mjs';
import { cases } from './support/cases.js';

describe('what load_testplan does right', () => cases(dropIn));
describe('the main job', () => cases(core));
describe('safety', () => cases(safety));
describe('layers', () => cases(layers));
describe('the command', () => cases(commandCases));
