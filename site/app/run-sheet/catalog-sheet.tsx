// The run sheet of a design page. The codec of links is fetched only where there is a link or a sheet.
import { render } from 'preact';
import type { Design } from '../../../core/catalog/catalog.ts';
import { messageOf, Refusal } from '../../../core/library/present/words.ts';
import type { Study } from '../../../core/study/schema.ts';
import { newStudy } from '../../../core/study/study.ts';
import { ownFactorsForCube, rememberFactors } from '../own-factors.ts';
import { followAddress } from '../storage.ts';
import { RunSheet } from './run-sheet.tsx';

interface PageDesign extends Pick<Design, 'points' | 'criterion'> {
  readonly title: string;
  /** Of the downloaded files. */
  readonly name: string;
}

export function mountCatalogSheet(root: HTMLElement): void {
  const design = JSON.parse(root.dataset.design ?? '') as PageDesign;
  const { points, criterion, title, name } = design;

  function show({ factors = [], draft }: Partial<Study>, fault?: string): void {
    const order = draft && { shuffle: draft.shuffle, fullPrecision: draft.fullPrecision };
    render(
      <>
        {fault && (
          <p class="note refusal" role="alert">
            {fault}
          </p>
        )}
        <RunSheet
          study={newStudy({ name: title, factors, criterion, draft: order })}
          {...{ points, name }}
          origin={`From the catalog, at ${location.origin}${location.pathname}.`}
          onSheet={(sheet, chosen) => {
            rememberFactors(chosen.factors);
            void import('./own-design.ts').then((page) =>
              page.showInOwnFactors(design, chosen, sheet.study),
            );
          }}
        />
      </>,
      root,
    );
  }

  async function follow(hash: string): Promise<void> {
    const { studyInLink, keepAddress } = await import('./own-design.ts');
    const study = studyInLink(hash);
    if (!study) return keepAddress();
    if (![0, points[0].length].includes(study.factors.length))
      throw new Refusal('The link is for another number of factors. Fill in the form instead.');
    root.parentElement?.scrollIntoView();
    show(study);
  }

  show({ factors: location.hash.includes('=') ? [] : ownFactorsForCube(points[0].length) });
  followAddress((hash) => {
    if (hash) follow(hash).catch((error: unknown) => show({}, messageOf(error)));
  });
}
