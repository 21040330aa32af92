export { checkSchema } from './schema/index.ts';
