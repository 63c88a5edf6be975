// What `fit` returns. It is plain data, in the user's names and units.
import type { Question } from '../study/question.ts';
import type { Factor } from '../problem/factor.ts';
import type { Estimate, Interval, Test } from './regression/regression.ts';
import type { ScaleName } from './response-scale.ts';

export type Goal = {
  readonly response: string;
  /** How much it counts beside other goals. Default 1. */
  readonly weight?: number;
} & (
  { readonly aim: 'maximise' | 'minimise' } | { readonly aim: 'target'; readonly target: number }
);

/** A response's limits. An open end is null. */
export interface Spec {
  readonly response: string;
  readonly low: number | null;
  readonly high: number | null;
}

export interface Coefficient extends Estimate {
  readonly name: string;
}

/** How far a term moves the response over the factors' ranges. */
export interface Effect extends Estimate {
  readonly name: string;
}

/** A line of the analysis of variance. A term's is for adding it last. */
export interface Source {
  readonly name: string;
  readonly df: number;
  /** Null under REML, which has no such partition. */
  readonly sumOfSquares: number | null;
  readonly f: number | null;
  readonly errorDf: number | null;
  readonly p: number | null;
}

export interface RunResidual {
  /** In the file. */
  readonly row: number;
  /** Its own number, where the file has them. */
  readonly run: number | null;
  readonly observed: number;
  readonly fitted: number;
  readonly studentised: number | null;
}

/** The categories of one factor, with the other factors at their averages. */
export interface Comparison {
  readonly factor: string;
  /** What makes a category the best. Without a goal, it is the highest. */
  readonly aim: Goal['aim'];
  /** The best first, in the response's own units. */
  readonly means: readonly {
    readonly category: string;
    readonly mean: number;
    readonly interval: Interval | null;
    /** Against the best, allowing for all pairs by Tukey's method. */
    readonly p: number | null;
  }[];
  /** The factors with which the differences clearly change. */
  readonly dependsOn: readonly string[];
}

export interface Check {
  readonly subject:
    | 'signal'
    | 'lack of fit'
    | 'missing terms'
    | 'rivals'
    | 'drift'
    | 'curvature'
    | 'prediction'
    | 'confirmation'
    | 'outliers'
    | 'logarithm'
    | 'groups';
  readonly outcome: 'passed' | 'failed' | 'unknown';
  readonly text: string;
}

/** Every figure but a run's `observed` and `fitted` is on the `scale` that was fitted. */
export interface ResponseFit {
  readonly name: string;
  readonly unit: string | null;
  readonly runs: number;
  /** The rows of the runs that have no value. */
  readonly leftOut: readonly number[];
  /** `scale` is the natural logarithm. */
  readonly logarithm: boolean;
  readonly scale: ScaleName;
  readonly method: 'least squares' | 'REML' | 'Lenth';
  /** The standard deviation of a run within its group. Null if the model leaves no residual. */
  readonly sigma: number | null;
  /** That between random blocks or whole plots. */
  readonly groupSigma: number | null;
  readonly rSquared: number;
  readonly predictedRSquared: number | null;
  /** `unchecked` if no run is left to measure the noise. */
  readonly verdict: 'sound' | 'doubtful' | 'unchecked' | 'noise';
  /** With the verdict `noise`, what has p < 0.05 all the same. Among many tests, that can be chance. */
  readonly hints: readonly string[];
  /** Those that failed come first, and those that passed last. */
  readonly checks: readonly Check[];
  readonly lackOfFit: Test | null;
  /** The rows of the runs that stand out. */
  readonly outliers: readonly number[];
  /** Terms that the model lacks, and that would explain most of its misses. */
  readonly missingTerms: readonly string[];
  /** The factors that clearly act, once any slip is set aside. */
  readonly activeFactors: readonly string[];
  /** The terms that a search of the models found, and whether they replaced the planned model. */
  readonly screening: { readonly terms: readonly string[]; readonly used: boolean } | null;
  /** The largest first. */
  readonly effects: readonly Effect[];
  readonly comparisons: readonly Comparison[];
  /** In coded units. */
  readonly coefficients: readonly Coefficient[];
  /** In the factors' own units, with each category against the first. */
  readonly naturalCoefficients: readonly { readonly name: string; readonly estimate: number }[];
  readonly anova: readonly Source[];
  readonly residuals: readonly RunResidual[];
  /** Lenth's method: each effect in pseudo standard errors, beside its half-normal quantile. */
  readonly halfNormal: readonly { name: string; score: number; quantile: number }[] | null;
  /** The terms that a simpler model keeps and does without, and whether that is the model fitted. */
  readonly simpler: {
    readonly kept: readonly string[];
    readonly without: readonly string[];
    readonly used: boolean;
  } | null;
}

export interface Prediction {
  readonly name: string;
  /** The fitted model's value, which is hopeful at chosen settings, and knows of no bounds. */
  readonly predicted: number;
  /** What to expect: without that optimism, and never a count below 0 or a percentage above 100. */
  readonly expected: number;
  /** For one confirmation run, about `expected`. */
  readonly interval: Interval | null;
  /** For the mean of many. */
  readonly meanInterval: Interval | null;
}

export interface Outlook extends Prediction {
  /** That one run meets this response's limits. Null if it has none, or nothing measures its noise. */
  readonly chance: number | null;
}

export interface PredictionsAt {
  /** They follow `columns`. A category is its index. */
  readonly settings: readonly number[];
  /** In the file, for a row that has settings and no result. */
  readonly row?: number;
  /** They lie outside the region, or are unlike any that were run. */
  readonly outside: boolean;
  readonly responses: readonly Outlook[];
  /** That one run meets all limits. */
  readonly chance: number | null;
}

/** Why no settings have the chance that was asked for. */
export interface Shortfall {
  /** Its limits are most in the way. */
  readonly response: string;
  /** The highest chance if more runs bore out the fits, so that only the noise were left. */
  readonly chanceIfKnown: number | null;
  readonly moreRunsHelp: boolean;
}

/** What the runs along a path of steepest ascent have shown. They are not fitted. */
export interface Ascent {
  /** Of the best of them. Null if none beat what is expected at the best settings. */
  readonly row: number | null;
  /** That run's, or else the best settings. They follow `columns`. */
  readonly settings: readonly number[];
  /** The last run was the best. */
  readonly isStillRising: boolean;
  readonly text: string;
}

export type WindowRange =
  | { readonly name: string; readonly low: number; readonly high: number }
  | { readonly name: string; readonly categories: readonly string[] };

export interface Best {
  /** They follow `columns`. A category is its index. */
  readonly settings: readonly number[];
  /** The same with few decimals, still inside the region. */
  readonly rounded: readonly number[];
  /** Of each response that shows more than noise, or has limits. */
  readonly responses: readonly Outlook[];
  /** That one run meets all limits. Null if there are none, or nothing measures a response's noise. */
  readonly chance: number | null;
  /** Null unless that is less than was asked for. The settings then come as near as any can. */
  readonly shortfall: Shortfall | null;
  /** The response whose limits keep the settings from better ones. */
  readonly heldBackBy: string | null;
  /** Where a goal gives way: what each response with a goal reaches with no other goal or limit. */
  readonly alone: readonly (Prediction & { readonly settings: readonly number[] })[];
  /** From 0 to 1, where goals are traded off. */
  readonly desirability: number | null;
  /** The factors at an end of their range. */
  readonly atEdge: readonly string[];
  /** The factors that gain up to the edge of the region, and could go beyond it. */
  readonly rising: readonly string[];
  /** It lies on a constraint, or on the surface of a round region. */
  readonly onBoundary: boolean;
  /** The factors that can move far at no clear loss, and settings that show it. */
  readonly ridge: {
    readonly factors: readonly string[];
    readonly settings: readonly number[];
  } | null;
  /** The last runs repeat settings close to these, and gave what the others predict. */
  readonly confirmed: boolean;
  /** The factors that have no clear effect on any response with a goal. */
  readonly idle: readonly string[];
  /** What stands against the settings. `notes` begins with these. */
  readonly cautions: readonly string[];
  /** For each response that the fit carries past a bound here, a scale that keeps it within. */
  readonly offeredScales: readonly { readonly name: string; readonly scale: 'sqrt' | 'logit' }[];
  /** What to know before using the settings. */
  readonly notes: readonly string[];
}

/** How much the noise factors move a response. The figures are on the scale that was fitted. */
export interface Sensitivity {
  readonly response: string;
  /** The factors that clearly change it. Without any, the settings and the figures are null. */
  readonly factors: readonly string[];
  /** Where it is least. They follow `columns`. */
  readonly settings: readonly number[] | null;
  /** The standard deviation that the noise factors add there, and at the best settings. */
  readonly sigma: number | null;
  readonly sigmaAtBest: number | null;
  readonly text: string;
}

export interface Fit {
  /** The factors that can be set. */
  readonly columns: readonly Factor[];
  /** The factors that are averaged over, and the columns that are adjusted for. */
  readonly noise: readonly string[];
  readonly nuisance: readonly string[];
  /** One for each response, if there are noise factors. */
  readonly sensitivities: readonly Sensitivity[];
  readonly runs: number;
  readonly goals: readonly Goal[];
  readonly specs: readonly Spec[];
  /** The chance with which one run is to meet them all. */
  readonly chanceWanted: number;
  /** Neither a goal nor a limit was given, so the first response was maximised. */
  readonly goalAssumed: boolean;
  /** The answer in a sentence. */
  readonly summary: string;
  /** Null if no response with a goal shows more than noise, and none has limits. */
  readonly best: Best | null;
  /** For each of `columns`: the largest box in which every setting has that chance, if any has. */
  readonly window: readonly WindowRange[] | null;
  /** A corner of it is unlike any run. */
  readonly windowUnlikeRuns: boolean;
  /** At the settings that were asked for, and then at the rows that have no result. */
  readonly predictions: readonly PredictionsAt[];
  /** Null unless the study has such runs with results, since its ranges last moved. */
  readonly ascent: Ascent | null;
  /** The responses that are functions of the factors, with no noise and so no interval. */
  readonly exact: readonly string[];
  /** Settings that heed the responses with only `hints` too. They are not to be relied on. */
  readonly guess: { readonly rounded: readonly number[]; readonly text: string } | null;
  readonly responses: readonly ResponseFit[];
  /** The model with the responses' `missingTerms`, to give as `model`. Null if they have none. */
  readonly largerModel: string | null;
  /** What to do next, in a sentence or two. */
  readonly advice: string;
  /** A script that holds the runs and repeats the fits. */
  readonly rCode: string;
  /** Doubts about the table that would change the answer. */
  readonly questions: readonly Question[];
  /** The columns that were not used, and why. */
  readonly setAside: readonly { readonly name: string; readonly reason: string }[];
  /** How the file was understood. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}
