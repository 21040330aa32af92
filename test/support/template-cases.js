// Builds rows for `cases` (see cases.js) that render one template and compare the whole plan.

/** The variables that the templates can print. */
export const env = { S: 'str', N: '8', E: '', KV: 'k: 1', J: '{"k": [1]}', PAD: '  ' };

/** The template, saved as `file`, must load as the value `json`. `more` holds further fields of the row. */
export const gives = (template, json, file = 'a.yaml', more = {}) => ({
  name: JSON.stringify(template),
  files: { [file]: template },
  env,
  json,
  ...more,
});

/** As `gives`, with the text `X` in the environment variable X. */
export const withX = (template, X, json, file) =>
  gives(template, json, file, { name: JSON.stringify([template, X]), env: { ...env, X } });
