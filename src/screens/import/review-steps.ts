export { CheckStep } from './review/check-step';
export { ReviewStep } from './review/review-step';
export { RunStep } from './run/run-step';
export { StageStep } from './run/stage-step';
