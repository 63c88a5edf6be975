// What a front end needs to run the parts of a search on threads of its own.
export { searchPart, type Finding, type Part, type Pool, type Progress } from '../search/search.ts';
