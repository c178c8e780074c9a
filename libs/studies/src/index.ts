export { ListsService } from './lists.service.js';
export { SheetsService } from './sheets.service.js';
export { StudiesModule } from './studies.module.js';
export { StudiesService } from './studies.service.js';
export * as views from './views.js';
export type {
  HistoryPage,
  ObservationPage,
  PageQuery,
  SheetReceipt,
  StudyFromTable,
  StudyPage,
  StudyView,
  TablePreview,
  TrialPage,
  TrialQuery,
} from './views.js';
export { type RunOptions, Workers } from './workers.js';
