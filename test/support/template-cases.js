export const env = { S: 'str', N: '8', E: '', KV: 'k: 1', J: '{"k": [1]}', PAD: '  ' };
export const gives = (template, json, file = 'a.yaml', more = {}) => ({
  name: JSON.stringify(template),
  files: { [file]: template },
  env,
  json,
  ...more,
});
export const withX = (template, X, json, file) =>
  gives(template, json, file, { name: JSON.stringify([template, X]), env: { ...env, X } });
