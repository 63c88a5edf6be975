import { Option, type Command } from 'commander';
import { commaList, repeated } from './arguments.ts';

export function addAimFlags(command: Command): Command {
  return command
    .optionsGroup('Responses and goals (repeat each flag as needed):')
    .option(
      '--response <name>',
      'a column to fit (default: all that look like responses)',
      commaList,
    )
    .option('--maximise <name>', 'as high as possible (default: the first response)', commaList)
    .option('--minimise <name>', 'as low as possible', commaList)
    .option('--target <name=value>', 'as close as possible to a value', repeated)
    .option('--log <name>', "fit this response's logarithm", commaList)
    .option('--simplify', 'fit the simpler model that is otherwise only offered')
    .option('--step <name=step>', 'a factor can be set only in these steps', repeated)
    .option('--levels <name=a,b,c>', 'a factor can be set only to these', repeated);
}

export function addFitOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--details', 'add the coefficients and the analysis of variance')
    .option('--json', 'print JSON')
    .addOption(
      new Option('--r-code', 'print a script for R that repeats the fit').conflicts('json'),
    );
}
