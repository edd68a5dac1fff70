export { JobList } from '../history/job-list';
export { JobPage } from '../history/job-page';
export { DoneStep } from './done/done-step';
