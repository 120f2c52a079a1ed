import ts from 'typescript';
import { ROOT } from '../support/standing';

/** These files as a program under the server's compiler options, where `@standing/*` leads to each lib's index. */
export function compile(files: string[]) {
  const { config } = ts.readConfigFile(`${ROOT}/tsconfig.json`, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT, {}, `${ROOT}/tsconfig.json`);
  return ts.createProgram(files, options);
}
