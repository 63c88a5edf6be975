import { join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = resolve(import.meta.dirname, '../..');
const PROGRAMS = ['program-1.0.ts', 'program-1.1.ts'].map((name) =>
  join(import.meta.dirname, name),
);

test('the programs written against each release still compile', () => {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram(PROGRAMS, {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
    types: [],
    paths: { 'exact-designs': [join(ROOT, 'core/index.ts')] },
  });
  const faults = PROGRAMS.flatMap((path) =>
    program.getSemanticDiagnostics(program.getSourceFile(path)),
  ).map((fault) => ts.formatDiagnostic(fault, ts.createCompilerHost({})));
  expect(faults).toEqual([]);
});
