import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'), true);
  return importedFiles
    .filter(({ fileName }) => /^\..*\.ts$/.test(fileName))
    .map(({ fileName }) => join(dirname(file), fileName));
}

test('no files import each other in a circle, even for a type', () => {
  const files = globSync('{core,cli,functions,infra,site}/**/*.ts');
  const [seen, circles] = [new Set(), []];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const other of importsOf(file)) visit(other, [...path, file]);
  };
  for (const file of files) visit(file, []);
  expect(seen).toContain('core/refusal.ts');
  expect(circles).toEqual([]);
});
