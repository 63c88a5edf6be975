import type { VNode } from 'preact';
import { CRITERIA, formatValue } from '../../../core/library/present/words.ts';
import { aliasRows, type Report } from '../../../core/library/present/evaluation.ts';
import { formatPercent } from '../../lib/format.ts';
import { goalOf } from '../../lib/goal-words.ts';
import { Fold, Lazy, Link } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { Runs } from './runs.tsx';
import { Terms } from './terms.tsx';

const MOST_ALIASES = 8;

const plots = (): Promise<typeof import('./plots.tsx')> => import('./plots.tsx');

/** All of a report but its answer: the maps, and the diagnostics, folded. */
export function Details({ report }: { report: Report }): VNode {
  const { notes, aliasing, grouping } = report.evaluation;
  const aliases = aliasing ? aliasRows(aliasing, MOST_ALIASES) : [];
  return (
    <div class="report">
      <section>
        <h2>Where it predicts well</h2>
        <p>{notes[0]}</p>
        <Lazy load={plots}>{({ VarianceMaps }) => <VarianceMaps report={report} />}</Lazy>
      </section>
      <section class="folds">
        <h2>Details</h2>
        <Fold title="Which effects it can detect: power">
          <div class="columns">
            <Terms report={report} />
            <Lazy load={plots}>{({ Correlations }) => <Correlations report={report} />}</Lazy>
          </div>
        </Fold>
        {aliases.length > 0 && (
          <Fold title="Which effects are mixed up: aliases">
            <p>
              If an interaction that the model leaves out is real, it ends up in the estimate of
              each effect that it is aliased with: wholly, or by the share shown.
            </p>
            <Table
              label="Aliases of each effect"
              headings={[
                'Effect',
                <th scope="col" class="text">
                  Aliased with
                </th>,
              ]}
              rows={aliases.map(([name, others]) => [name, <td class="text">{others}</td>])}
            />
          </Fold>
        )}
        {grouping && (
          <Fold title="How the runs fall into groups">
            <Lazy load={plots}>{({ Groups }) => <Groups report={report} />}</Lazy>
          </Fold>
        )}
        <Fold title="Each run, and what losing one would cost">
          <Runs report={report} />
        </Fold>
        <Fold title="How much of the region it predicts well">
          <Lazy load={plots}>{({ DesignSpace }) => <DesignSpace report={report} />}</Lazy>
        </Fold>
        <Fold title="The D, A, G and I values">
          <Values {...report} />
        </Fold>
        {report.otherPrograms.length > 0 && (
          <Fold title="The same figures in JMP, Minitab, SAS and R">
            <OtherPrograms {...report} />
          </Fold>
        )}
      </section>
    </div>
  );
}

function Values({ evaluation }: Report): VNode {
  const { values, efficiency, relative, certified, notes, grouping } = evaluation;
  const shares = Object.entries({
    'Efficiency against the bound': efficiency,
    'Relative efficiency': relative,
    'Against the same runs ungrouped': grouping?.retained,
  }).flatMap(([heading, figures]) => (figures ? [{ heading, figures }] : []));
  return (
    <div class="values">
      <Table
        label="Values and efficiencies"
        headings={['Goal', 'Value', ...shares.map(({ heading }) => heading)]}
        rows={CRITERIA.map((criterion) => [
          goalOf(criterion) + (criterion === 'G' && !certified ? ', estimated' : ''),
          formatValue(criterion, values[criterion]),
          ...shares.map(({ figures }) => formatPercent(figures[criterion], 2)),
        ])}
      />
      <p class="small">
        {notes.slice(1).join(' ')} Values are per run, and higher is better.{' '}
        <Link to="/method/" class="no-print">
          How they are defined
        </Link>
      </p>
    </div>
  );
}

function OtherPrograms({ otherPrograms }: Report): VNode {
  return (
    <div class="programs">
      <p>
        Programs use the same letters for different quantities. These are this design’s figures as
        each of them defines and names them.
      </p>
      <Table
        label="The figures on other programs’ scales"
        headings={['Program', ...CRITERIA]}
        rows={otherPrograms.map(({ program, figures }) => [
          program,
          ...CRITERIA.map((criterion) => (
            <td>
              {figures[criterion].figure} <span class="small">{figures[criterion].name}</span>
            </td>
          )),
        ])}
      />
      <ul class="small">
        {otherPrograms.map(({ note }) => (
          <li>{note}</li>
        ))}
      </ul>
    </div>
  );
}
