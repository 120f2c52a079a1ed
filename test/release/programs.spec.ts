import { globSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { tempFolder } from '../support/cleanup';
import { writeFiles } from '../support/snippets';
import { compile } from './compile';
import { RELEASES } from './releases';

it.each(RELEASES)("the example and the docs' snippets of %s still compile against the libs", (release) => {
  const files = globSync(join(__dirname, release, 'programs/**/*.ts'));
  const folder = tempFolder();
  writeFiles(folder, { 'reader.d.ts': "declare module '*/your-code';" });
  const program = compile([...files, join(folder, 'reader.d.ts')]);
  const faults = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
  expect(files.length).toBeGreaterThan(0);
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost({}))).toBe('');
});
