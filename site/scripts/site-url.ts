export { siteUrl } from '../app/site-url.ts';
