/** The site's main pages, in the order of the navigation. A phone has the minor ones in the footer alone. */
export const SECTIONS = [
  { path: '/catalog/', name: 'Catalog' },
  { path: '/search/', name: 'Get a design' },
  { path: '/calculator/', name: 'Calculator' },
  { path: '/results/', name: 'Results' },
  { path: '/classical/', name: 'Classical', isMinor: true },
  { path: '/records/', name: 'Records', isMinor: true },
  { path: '/method/', name: 'Method' },
];
