// The report as one file, for the results page and for `fit --report` alike.
import { h, type ComponentChild } from 'preact';
import { renderToString } from 'preact-render-to-string';
import type { Filing } from '../../../core/library/filing.ts';
import { OnPaper } from '../ui/parts.tsx';
import style from './filed-report.css?inline';
import { Report, titleOf } from './report.tsx';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** Preact then escapes the names in a plot as it does all others, whichever DOM drew it. */
function copyOf(node: Node | null): ComponentChild {
  if (!node || node.nodeType !== node.ELEMENT_NODE) return node?.textContent;
  const element = node as Element;
  const names = element.getAttributeNames().toSorted();
  const attributes = Object.fromEntries(names.map((name) => [name, element.getAttribute(name)]));
  return h(element.localName, attributes, [...element.childNodes].map(copyOf));
}

/** The plots are drawn in `document`, which is left as it is. */
export function reportHtml(filing: Filing, document: Document): string {
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content={POLICY} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{titleOf(filing)}</title>
        <style dangerouslySetInnerHTML={{ __html: style }} />
      </head>
      <body>
        <OnPaper value={(draw) => copyOf(draw(document))}>
          <Report filing={filing} />
        </OnPaper>
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToString(page)}\n`;
}
