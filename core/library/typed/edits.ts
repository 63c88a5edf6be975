// The command's flags, as edits of a study.
import { defined, pick } from '../../fields.ts';
import { Refusal } from '../../refusal.ts';
import { ROLES, type Choices, type Edits, type Role } from '../../study/edits.ts';
import { quoted } from '../../words.ts';
import {
  hasValue,
  readCategorical,
  readNamedNumbers,
  readRange,
  splitNamed,
  type TypedFlags,
} from './flags.ts';
import { readNames } from './lists.ts';
import { readChance, readSettings, readSpecs } from './specs.ts';

/** The flags that are edits of the same names. */
const SAME = {
  ...{
    columns: true,
    sheet: true,
    grid: true,
    factorialAsCube: true,
    asRun: true,
    groupColumn: true,
  },
  ...{ hardToChange: true, total: true, varianceRatio: true, model: true, region: true },
  ...{ criterion: true, maximise: true, minimise: true, simplify: true },
};

export interface EditFlags extends TypedFlags, Pick<Edits, keyof typeof SAME> {
  readonly constraint?: readonly string[];
  readonly role?: readonly string[];
  /** False for no limits. */
  readonly spec?: readonly string[] | false;
  readonly chance?: string;
  readonly at?: readonly string[];
  readonly response?: readonly string[];
  /** Each of these is false where there are none. */
  readonly repeats?: readonly string[] | false;
  readonly repeatRows?: string | false;
  readonly nuisance?: readonly string[] | false;
  readonly noise?: readonly string[] | false;
  readonly covariate?: readonly string[];
  /** False for no response on that scale. */
  readonly log?: readonly string[] | false;
  readonly sqrt?: readonly string[] | false;
  readonly logit?: readonly string[] | false;
}

/** Reads each `NAME=VALUE` of a flag. A step or levels with no name are for all other factors. */
function byName<Value>(
  flags: EditFlags,
  flag: 'target' | 'weight' | 'step' | 'levels',
  valueOf: (numbers: readonly number[]) => Value,
): Record<string, Value> | undefined {
  const values = new Map<string, Value>();
  for (const text of flags[flag] ?? []) {
    const { name, numbers } = readNamedNumbers(flag, text, flags);
    if (values.has(name))
      throw new Refusal(`--${flag} is given twice${name && ` for "${name}"`}. Give it once.`);
    values.set(name, valueOf(numbers));
  }
  return flags[flag] && Object.fromEntries(values);
}

/** Reads each `NAME=A,B,C`. */
function readRepeats(texts: readonly string[]): Choices['repeats'] {
  const repeats = new Map<string, string[]>();
  for (const text of texts) {
    const [name, columns] = splitNamed(text, text.indexOf('='));
    if (name === '')
      throw new Refusal(`--repeats cannot read "${text}". Write it as in --repeats Height=Y1,Y2.`);
    repeats.set(name, [...(repeats.get(name) ?? []), ...readNames(columns)]);
  }
  return Object.fromEntries(repeats);
}

function readRole(text: string): [string, Role] {
  const [name, typed] = splitNamed(text);
  const role = ROLES.find((own) => own === typed.trim().toLowerCase());
  if (hasValue(text) && role) return [name, role];
  throw new Refusal(`Write --role "${text}" as NAME=ROLE. The roles are ${quoted(ROLES)}.`);
}

export function editsOfFlags(flags: EditFlags): Edits {
  return defined({
    ...pick(flags, SAME),
    ranges: flags.range?.map((text) => readRange(text, flags)),
    categorical: flags.categorical?.flatMap((text): NonNullable<Choices['categorical']> =>
      hasValue(text) ? [readCategorical(text).value] : readNames(text),
    ),
    components: flags.component?.flatMap((text) =>
      hasValue(text) ? [readRange(text, flags)] : readNames(text).map((name) => ({ name })),
    ),
    constraints: flags.constraint,
    responses: flags.response,
    repeats: flags.repeats === undefined ? undefined : readRepeats(flags.repeats || []),
    repeatRows: flags.repeatRows === false ? '' : flags.repeatRows,
    nuisance: flags.nuisance === false ? [] : flags.nuisance,
    covariates: flags.covariate,
    noise: flags.noise === false ? [] : flags.noise,
    roles: flags.role && Object.fromEntries(flags.role.map(readRole)),
    log: flags.log === false ? [] : flags.log,
    sqrt: flags.sqrt === false ? [] : flags.sqrt,
    logit: flags.logit === false ? [] : flags.logit,
    target: byName(flags, 'target', ([target]) => target),
    weights: byName(flags, 'weight', ([weight]) => weight),
    specs: flags.spec === undefined ? undefined : readSpecs(flags.spec || []),
    chance: flags.chance === undefined ? undefined : readChance(flags.chance),
    at: flags.at?.map(readSettings),
    steps: byName(flags, 'step', ([step]) => step),
    levels: byName(flags, 'levels', (levels) => levels),
  });
}
