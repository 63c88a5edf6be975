// Predictions anywhere, from the plain data in an analysis's `predictor`.
export {
  chancesOver,
  predictAt,
  profilesThrough,
  withSetting,
  type Predictor,
} from '../../analysis/predictor/predictor.ts';
export { expectedOf } from '../../analysis/predictor/forecast.ts';
