import { type FunctionTable, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';

const SECRETS = 'this function of Sprig is left out, as are all that make keys, certificates or password hashes.';
const ELSEWHERE = 'Make the value in an earlier step, and pass it in a variable.';

/** Each complaint, with the functions that it is for. */
const LEFT_OUT: readonly (readonly [string, string])[] = [
  [`${SECRETS} ${ELSEWHERE}`, 'bcrypt htpasswd derivePassword genPrivateKey buildCustomCert genCA genCAWithKey'],
  [`${SECRETS} ${ELSEWHERE}`, 'genSelfSignedCert genSelfSignedCertWithKey genSignedCert genSignedCertWithKey'],
  [`this function of Sprig is left out, because templates do no encryption. ${ELSEWHERE}`, 'encryptAES decryptAES'],
  [`this function of Sprig is left out, because templates don't use the network. ${ELSEWHERE}`, 'getHostByName'],
  ['this function of Sprig is left out. It gives "Hello!", which you can write as it is.', 'hello'],
  [`this function of Helm is left out, because it asks a Kubernetes cluster. ${ELSEWHERE}`, 'lookup'],
];

/** They fail only when called, so a file of Helm helpers loads although some of them can't run. */
export const leftOutFunctions: FunctionTable = Object.fromEntries(
  LEFT_OUT.flatMap(([complaint, names]) => {
    const refusal = variadic([], 'any', () => {
      throw new TemplateError(complaint);
    });
    return names.split(' ').map((name) => [name, refusal]);
  }),
);
