export { loadCatalog, withCatalog } from '../../app/report/with-catalog.ts';
