// A study's table as text and as code.
export { pythonOf, rOf } from '../../sheets/write-code.ts';
export { csvOf, tsvOf } from '../../sheets/write-text.ts';
