import { join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = resolve(import.meta.dirname, '../..');
const PROGRAM = join(import.meta.dirname, 'release-program.ts');

test('a program written against the release still compiles', () => {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram([PROGRAM], {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
    types: [],
    paths: { 'exact-designs': [join(ROOT, 'core/index.ts')] },
  });
  const faults = program
    .getSemanticDiagnostics(program.getSourceFile(PROGRAM))
    .map((fault) => ts.formatDiagnostic(fault, ts.createCompilerHost({})));
  expect(faults).toEqual([]);
});
