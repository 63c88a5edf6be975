// Predictions anywhere, from the plain data in an analysis's `predictor`.
export {
  chancesOver,
  predictAt,
  profilesThrough,
  withSetting,
  type ChanceMap,
  type Predictor,
  type ProfilePoint,
} from '../../analysis/predictor/predictor.ts';
export { expectedOf } from '../../analysis/predictor/forecast.ts';
