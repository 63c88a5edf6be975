// The flags that say how a file is read and what it is judged or fitted for.
import type { Command } from 'commander';
import { ROLES } from '../../core/study/edits.ts';
import { commaList, numberFromZero, positiveNumber, repeated } from '../arguments.ts';

export const STUDY_HELP = 'take all but the runs from this workbook or JSON file';

export const ROLE_FLAG = [
  '--role <name=role>',
  `one column's role: ${ROLES.join(', ')}; repeatable`,
  repeated,
] as const;

export function addFileFlags(command: Command): Command {
  return command
    .option('--columns <a,b,c>', "the factors' columns, by name or number from 1", commaList)
    .option('--sheet <name>', 'the sheet of a workbook, by name or number from 1');
}

export function addReadingFlags(command: Command): Command {
  return addFileFlags(command.optionsGroup('Reading the file:'))
    .option('--study <file>', STUDY_HELP)
    .option(...ROLE_FLAG)
    .option('--grid', "the results' headings are the levels of a further factor")
    .option('--no-grid', 'each row is one run')
    .option('--range <name=low:high>', 'the settings to code as -1 and 1; repeatable', repeated)
    .option('--factorial-as-cube', "code a composite design's factorial levels as -1 and 1")
    .option('--categorical <name>', 'a column of categories; repeatable', repeated)
    .option('--component <name[=low:high]>', "a mixture's component; repeatable", repeated)
    .option('--total <amount>', "what a mixture's components sum to", positiveNumber)
    .option('--repeats <name=a,b,c>', 'these columns are repeats of one response', repeated)
    .option('--no-repeats', 'each column is a response of its own')
    .option('--repeat-rows <name>', 'rows that share a cell of this column are repeats of one run')
    .option('--no-repeat-rows', 'each row is a run of its own')
    .option('--nuisance <name>', 'a column to adjust for and never set; repeatable', commaList)
    .option('--covariate <name>', 'a nuisance that is a quantity; repeatable', commaList)
    .option('--no-nuisance', 'adjust for no nuisance')
    .option('--noise <name>', 'a factor that cannot be set in use; repeatable', commaList)
    .option('--no-noise', 'every factor can be set')
    .option('--group-column <name>', 'the column of blocks or whole plots')
    .option(
      '--hard-to-change <name>',
      'a factor held within each whole plot; repeatable',
      commaList,
    )
    .option(
      '--variance-ratio <ratio>',
      'the variance between groups over that within; makes blocks random',
      numberFromZero,
    );
}
