import { rolldown } from 'rolldown';

const USED = ['COLLECTION_STYLE', 'EVENT_ID', 'SCALAR_STYLE', 'YAMLException', 'getScalarValue', 'parseEvents'];
const ENTRY = '\0used';

/** Calls that only make a value, and so can go where nothing uses it. */
const PURE = [
  'defineScalarTag',
  'defineSequenceTag',
  'defineMappingTag',
  'Schema',
  'RegExp',
  'Object.keys',
  'Object.assign',
];
const SCHEMAS = ['FAILSAFE_SCHEMA', 'CORE_SCHEMA', 'YAML11_SCHEMA'];

/**
 * js-yaml is one file, which sets up its schemas and its writer as it loads. The bundler drops those only under
 * assumptions that would break other code, such as a `new RegExp` that checks a pattern, so it gets a pass of its own.
 */
export const jsYamlParser = {
  name: 'js-yaml-parser',
  async load(id) {
    if (!id.endsWith('js-yaml.mjs')) return null;
    const entry = {
      name: 'used-names',
      resolveId: (source) => (source === ENTRY ? ENTRY : null),
      load: (source) => (source === ENTRY ? `export { ${USED} } from ${JSON.stringify(id)};` : null),
    };
    const treeshake = { propertyReadSideEffects: false, manualPureFunctions: [...PURE, ...SCHEMAS] };
    const bundle = await rolldown({ input: ENTRY, plugins: [entry], treeshake });
    const { output } = await bundle.generate({ comments: false });
    await bundle.close();
    return output[0].code;
  },
};
