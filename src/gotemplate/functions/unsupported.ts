// The functions of Sprig and Helm that are deliberately not supported. Calling one is an error that says why.
import { type FunctionTable, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';

const NO_KEY_GENERATION =
  'this function of Sprig is left out, as are all that make keys, certificates or password hashes.';
const WORKAROUND = 'Make the value in an earlier step, and pass it in a variable.';

/** Pairs of an error message and the space-separated names of the functions that give it. */
const UNSUPPORTED: readonly (readonly [string, string])[] = [
  [
    `${NO_KEY_GENERATION} ${WORKAROUND}`,
    'bcrypt htpasswd derivePassword genPrivateKey buildCustomCert genCA genCAWithKey',
  ],
  [
    `${NO_KEY_GENERATION} ${WORKAROUND}`,
    'genSelfSignedCert genSelfSignedCertWithKey genSignedCert genSignedCertWithKey',
  ],
  [`this function of Sprig is left out, because templates do no encryption. ${WORKAROUND}`, 'encryptAES decryptAES'],
  [`this function of Sprig is left out, because templates don't use the network. ${WORKAROUND}`, 'getHostByName'],
  ['this function of Sprig is left out. It gives "Hello!", which you can write as it is.', 'hello'],
  [`this function of Helm is left out, because it asks a Kubernetes cluster. ${WORKAROUND}`, 'lookup'],
];

/** They are defined, and fail only when called, so that a file of Helm helpers which mentions one still parses. */
export const unsupportedFunctions: FunctionTable = Object.fromEntries(
  UNSUPPORTED.flatMap(([message, names]) => {
    const alwaysFails = variadic([], 'any', () => {
      throw new TemplateError(message);
    });
    return names.split(' ').map((name) => [name, alwaysFails]);
  }),
);
