// Generated from the OpenAPI document by `npm run generate`. Do not edit.

import type * as Types from './types.gen.js';

export interface Operations {
  /** Create a study from its definition. */
  createStudy: { input: Types.CreateStudyData; answer: Types.CreateStudyResponses[201]; makesJob: false };
  /** List studies. */
  listStudies: { input: Types.ListStudiesData; answer: Types.ListStudiesResponses[200]; makesJob: false };
  /** Create a study together with its first results, all or nothing. */
  createWithResults: { input: Types.CreateWithResultsData; answer: Types.CreateWithResultsResponses[201]; makesJob: false };
  /** Read a study. */
  getStudy: { input: Types.GetStudyData; answer: Types.GetStudyResponses[200]; makesJob: false };
  /** Change a factor study's goal, responses, factors, constraints or controls. */
  reviseStudy: { input: Types.ReviseStudyData; answer: Types.ReviseStudyResponses[200]; makesJob: false };
  /** Erase a study and its whole history. */
  deleteStudy: { input: Types.DeleteStudyData; answer: Types.DeleteStudyResponses[200]; makesJob: false };
  /** Pause a study, archive it, or make it active again. */
  markStudy: { input: Types.MarkStudyData; answer: Types.MarkStudyResponses[200]; makesJob: false };
  /** Read the results in order, the best so far, and the gain of each batch. */
  getProgress: { input: Types.GetProgressData; answer: Types.GetProgressResponses[200]; makesJob: false };
  /** List what has happened, newest first, without its contents. */
  listOutline: { input: Types.ListOutlineData; answer: Types.ListOutlineResponses[200]; makesJob: false };
  /** List all that has happened to a study. */
  listHistory: { input: Types.ListHistoryData; answer: Types.ListHistoryResponses[200]; makesJob: false };
  /** Ask what to measure next, and reserve it as pending trials. */
  suggest: { input: Types.SuggestData; answer: Types.SuggestResponses[200]; makesJob: true };
  /** List trials. */
  listTrials: { input: Types.ListTrialsData; answer: Types.ListTrialsResponses[200]; makesJob: false };
  /** End several trials that have no result, all or none. */
  endTrials: { input: Types.EndTrialsData; answer: Types.EndTrialsResponses[200]; makesJob: false };
  /** Read a trial. */
  getTrial: { input: Types.GetTrialData; answer: Types.GetTrialResponses[200]; makesJob: false };
  /** End a trial that has no result. */
  endTrial: { input: Types.EndTrialData; answer: Types.EndTrialResponses[200]; makesJob: false };
  /** Renew a pending trial's lease, or give it one. */
  renewLease: { input: Types.RenewLeaseData; answer: Types.RenewLeaseResponses[200]; makesJob: false };
  /** Report results, all or nothing. */
  observe: { input: Types.ObserveData; answer: Types.ObserveResponses[200]; makesJob: false };
  /** List observations. */
  listObservations: { input: Types.ListObservationsData; answer: Types.ListObservationsResponses[200]; makesJob: false };
  /** Copy other studies' results, as tasks to learn from. */
  borrow: { input: Types.BorrowData; answer: Types.BorrowResponses[200]; makesJob: false };
  /** Read an observation. */
  getObservation: { input: Types.GetObservationData; answer: Types.GetObservationResponses[200]; makesJob: false };
  /** Correct an observation. The history keeps what it was. */
  correct: { input: Types.CorrectData; answer: Types.CorrectResponses[200]; makesJob: false };
  /** Retract an observation. It stays in the history, and no longer counts. */
  retract: { input: Types.RetractData; answer: Types.RetractResponses[200]; makesJob: false };
  /** Read what has been learned. */
  getPosterior: { input: Types.GetPosteriorData; answer: Types.GetPosteriorResponses[200]; makesJob: true };
  /** Predict the response of candidates. */
  predict: { input: Types.PredictData; answer: Types.PredictResponses[200]; makesJob: true };
  /** Download a prediction for every item of a pool. */
  getPoolPredictions: { input: Types.GetPoolPredictionsData; answer: Response; makesJob: false };
  /** Score candidates by information gain, without reserving them. */
  score: { input: Types.ScoreData; answer: Types.ScoreResponses[200]; makesJob: true };
  /** Read a job's progress, or its result. */
  getJob: { input: Types.GetJobData; answer: Types.GetJobResponses[200]; makesJob: false };
  /** Cancel a job. One that has ended stays as it is. */
  cancelJob: { input: Types.CancelJobData; answer: Types.CancelJobResponses[200]; makesJob: false };
  /** List a study's jobs, without their results. */
  listJobs: { input: Types.ListJobsData; answer: Types.ListJobsResponses[200]; makesJob: false };
  /** Follow the history as server-sent events. Each event's id is its revision. */
  followStudy: { input: Types.FollowStudyData; answer: Response; makesJob: false };
  /** See some rows of a table as they are read. */
  readExcerpt: { input: Types.ReadExcerptData; answer: Types.ReadExcerptResponses[200]; makesJob: false };
  /** Create a study from a table, with its results as observations. */
  createFromTable: { input: Types.CreateFromTableData; answer: Types.CreateFromTableResponses[201]; makesJob: false };
  /** See the study that a table would make, without storing it. */
  previewTable: { input: Types.PreviewTableData; answer: Types.PreviewTableResponses[200]; makesJob: false };
  /** Download the pending trials in run order, with empty columns for results. */
  getSheet: { input: Types.GetSheetData; answer: Response; makesJob: false };
  /** Store the new results in a sheet, and correct the changed ones. */
  observeSheet: { input: Types.ObserveSheetData; answer: Types.ObserveSheetResponses[200]; makesJob: false };
  /** See what a sheet would add and correct, without storing it. */
  previewSheet: { input: Types.PreviewSheetData; answer: Types.PreviewSheetResponses[200]; makesJob: false };
  /** Create a pool from a table, LIBSVM or npy file, with its labels as observations. */
  createPool: { input: Types.CreatePoolData; answer: Types.CreatePoolResponses[201]; makesJob: false };
  /** Add items to a pool. */
  addItems: { input: Types.AddItemsData; answer: Types.AddItemsResponses[200]; makesJob: false };
  /** Add a file's items to a pool, with any labels. */
  addItemFile: { input: Types.AddItemFileData; answer: Types.AddItemFileResponses[200]; makesJob: false };
  /** See one item. */
  getItem: { input: Types.GetItemData; answer: Types.GetItemResponses[200]; makesJob: false };
  /** Create a network study from a table with a column for each gene. */
  createNetwork: { input: Types.CreateNetworkData; answer: Types.CreateNetworkResponses[201]; makesJob: false };
  /** Download a network's edges, the likeliest first. */
  getEdges: { input: Types.GetEdgesData; answer: Response; makesJob: false };
  /** List the engines, with their options. */
  listEngines: { input: Types.ListEnginesData; answer: Types.ListEnginesResponses[200]; makesJob: false };
  /** Cross-validate the engines that could drive a study. */
  compareEngines: { input: Types.CompareEnginesData; answer: Types.CompareEnginesResponses[200]; makesJob: false };
  /** Cross-validate engines on a table. */
  compareOnTable: { input: Types.CompareOnTableData; answer: Types.CompareOnTableResponses[200]; makesJob: false };
  /** Fit a model to a table. It is returned, and not stored. */
  fitModel: { input: Types.FitModelData; answer: Types.FitModelResponses[200]; makesJob: false };
  /** Predict rows with a model. */
  predictWithModel: { input: Types.PredictWithModelData; answer: Types.PredictWithModelResponses[200]; makesJob: false };
  /** Add a fully sampled reference scan: npy, cfl, NIfTI, DICOM, PNG, ISMRMRD or fastMRI. */
  addScan: { input: Types.AddScanData; answer: Types.AddScanResponses[201]; makesJob: false };
  /** List a study's scans, with a picture of each. */
  listScans: { input: Types.ListScansData; answer: Types.ListScansResponses[200]; makesJob: false };
  /** See how a scan would be read, without storing it. */
  previewScan: { input: Types.PreviewScanData; answer: Types.PreviewScanResponses[200]; makesJob: false };
  /** The same, as this study would read it. */
  previewStudyScan: { input: Types.PreviewStudyScanData; answer: Types.PreviewStudyScanResponses[200]; makesJob: false };
  /** Read the measured and pending shots, as a plan.json. */
  getPlan: { input: Types.GetPlanData; answer: Types.GetPlanResponses[200]; makesJob: false };
  /** Download them for a scanner: as JSON, a zipped BART trajectory, or a Pulseq sequence. */
  exportPlan: { input: Types.ExportPlanData; answer: Response; makesJob: false };
  /** Judge those shots on the study's scans, beside the standard designs. */
  getComparison: { input: Types.GetComparisonData; answer: Types.GetComparisonResponses[200]; makesJob: true };
  /** Reconstruct the image and its uncertainty, as numbers. */
  getPicture: { input: Types.GetPictureData; answer: Types.GetPictureResponses[200]; makesJob: false };
  /** Reconstruct the image, or its uncertainty, with a row for each phase-encode position. */
  getImage: { input: Types.GetImageData; answer: Response; makesJob: false };
  /** Read a BART or npy file of shots, as a definition's trajectory. */
  readTrajectory: { input: Types.ReadTrajectoryData; answer: Types.ReadTrajectoryResponses[200]; makesJob: false };
  /** Count a trajectory's shots, check them against its limits, and draw some. */
  outlineTrajectory: { input: Types.OutlineTrajectoryData; answer: Types.OutlineTrajectoryResponses[200]; makesJob: false };
  /** Download a whole study. */
  exportStudy: { input: Types.ExportStudyData; answer: Response; makesJob: false };
  /** Store a study that was exported. */
  importStudy: { input: Types.ImportStudyData; answer: Types.ImportStudyResponses[201]; makesJob: false };
  /** Answers once the service has started, and for as long as it runs. */
  getHealth: { input: Types.GetHealthData; answer: Types.GetHealthResponses[200]; makesJob: false };
  /** Answers while the database and the job queue do. */
  getReadiness: { input: Types.GetReadinessData; answer: Types.GetReadinessResponses[200]; makesJob: false };
  /** Figures for Prometheus. */
  getMetrics: { input: Types.GetMetricsData; answer: Response; makesJob: false };
  /** What the caller may do. */
  getAccess: { input: Types.GetAccessData; answer: Types.GetAccessResponses[200]; makesJob: false };
}

export const routes = {
  createStudy: {"method":"POST","url":"/v1/studies","sends":"application/json","writes":true,"answersJson":true},
  listStudies: {"method":"GET","url":"/v1/studies","writes":false,"answersJson":true},
  createWithResults: {"method":"PUT","url":"/v1/studies/{name}","sends":"application/json","writes":true,"answersJson":true},
  getStudy: {"method":"GET","url":"/v1/studies/{name}","writes":false,"answersJson":true},
  reviseStudy: {"method":"PATCH","url":"/v1/studies/{name}","sends":"application/json","writes":true,"answersJson":true},
  deleteStudy: {"method":"DELETE","url":"/v1/studies/{name}","writes":true,"answersJson":true},
  markStudy: {"method":"PUT","url":"/v1/studies/{name}/state","sends":"application/json","writes":true,"answersJson":true},
  getProgress: {"method":"GET","url":"/v1/studies/{name}/progress","writes":false,"answersJson":true},
  listOutline: {"method":"GET","url":"/v1/studies/{name}/history/outline","writes":false,"answersJson":true},
  listHistory: {"method":"GET","url":"/v1/studies/{name}/history","writes":false,"answersJson":true},
  suggest: {"method":"POST","url":"/v1/studies/{name}/suggestions","sends":"application/json","writes":true,"answersJson":true},
  listTrials: {"method":"GET","url":"/v1/studies/{name}/trials","writes":false,"answersJson":true},
  endTrials: {"method":"PATCH","url":"/v1/studies/{name}/trials","sends":"application/json","writes":true,"answersJson":true},
  getTrial: {"method":"GET","url":"/v1/studies/{name}/trials/{trial}","writes":false,"answersJson":true},
  endTrial: {"method":"PATCH","url":"/v1/studies/{name}/trials/{trial}","sends":"application/json","writes":true,"answersJson":true},
  renewLease: {"method":"POST","url":"/v1/studies/{name}/trials/{trial}/lease","sends":"application/json","writes":true,"answersJson":true},
  observe: {"method":"POST","url":"/v1/studies/{name}/observations","sends":"application/json","writes":true,"answersJson":true},
  listObservations: {"method":"GET","url":"/v1/studies/{name}/observations","writes":false,"answersJson":true},
  borrow: {"method":"POST","url":"/v1/studies/{name}/observations/borrowed","sends":"application/json","writes":true,"answersJson":true},
  getObservation: {"method":"GET","url":"/v1/studies/{name}/observations/{observation}","writes":false,"answersJson":true},
  correct: {"method":"PATCH","url":"/v1/studies/{name}/observations/{observation}","sends":"application/json","writes":true,"answersJson":true},
  retract: {"method":"DELETE","url":"/v1/studies/{name}/observations/{observation}","writes":true,"answersJson":true},
  getPosterior: {"method":"GET","url":"/v1/studies/{name}/posterior","writes":false,"answersJson":true},
  predict: {"method":"POST","url":"/v1/studies/{name}/predictions","sends":"application/json","writes":false,"answersJson":true},
  getPoolPredictions: {"method":"GET","url":"/v1/studies/{name}/predictions","writes":false,"answersJson":false},
  score: {"method":"POST","url":"/v1/studies/{name}/scores","sends":"application/json","writes":false,"answersJson":true},
  getJob: {"method":"GET","url":"/v1/jobs/{id}","writes":false,"answersJson":true},
  cancelJob: {"method":"DELETE","url":"/v1/jobs/{id}","writes":true,"answersJson":true},
  listJobs: {"method":"GET","url":"/v1/studies/{name}/jobs","writes":false,"answersJson":true},
  followStudy: {"method":"GET","url":"/v1/studies/{name}/events","writes":false,"answersJson":false},
  readExcerpt: {"method":"POST","url":"/v1/tables/excerpt","sends":"application/octet-stream","writes":false,"answersJson":true},
  createFromTable: {"method":"POST","url":"/v1/studies/{name}/table","sends":"application/octet-stream","writes":true,"answersJson":true},
  previewTable: {"method":"POST","url":"/v1/studies/{name}/table/preview","sends":"application/octet-stream","writes":false,"answersJson":true},
  getSheet: {"method":"GET","url":"/v1/studies/{name}/sheet","writes":false,"answersJson":false},
  observeSheet: {"method":"POST","url":"/v1/studies/{name}/sheet","sends":"application/octet-stream","writes":true,"answersJson":true},
  previewSheet: {"method":"POST","url":"/v1/studies/{name}/sheet/preview","sends":"application/octet-stream","writes":false,"answersJson":true},
  createPool: {"method":"POST","url":"/v1/studies/{name}/pool","sends":"application/octet-stream","writes":true,"answersJson":true},
  addItems: {"method":"POST","url":"/v1/studies/{name}/items","sends":"application/json","writes":true,"answersJson":true},
  addItemFile: {"method":"POST","url":"/v1/studies/{name}/items/file","sends":"application/octet-stream","writes":true,"answersJson":true},
  getItem: {"method":"GET","url":"/v1/studies/{name}/item","writes":false,"answersJson":true},
  createNetwork: {"method":"POST","url":"/v1/studies/{name}/network","sends":"application/octet-stream","writes":true,"answersJson":true},
  getEdges: {"method":"GET","url":"/v1/studies/{name}/edges","writes":false,"answersJson":false},
  listEngines: {"method":"GET","url":"/v1/engines","writes":false,"answersJson":true},
  compareEngines: {"method":"GET","url":"/v1/studies/{name}/engines","writes":false,"answersJson":true},
  compareOnTable: {"method":"POST","url":"/v1/tables/engines","sends":"application/octet-stream","writes":false,"answersJson":true},
  fitModel: {"method":"POST","url":"/v1/models","sends":"application/octet-stream","writes":false,"answersJson":true},
  predictWithModel: {"method":"POST","url":"/v1/models/predictions","sends":"application/json","writes":false,"answersJson":true},
  addScan: {"method":"POST","url":"/v1/studies/{name}/scans","sends":"application/octet-stream","writes":true,"answersJson":true},
  listScans: {"method":"GET","url":"/v1/studies/{name}/scans","writes":false,"answersJson":true},
  previewScan: {"method":"POST","url":"/v1/scans/preview","sends":"application/octet-stream","writes":false,"answersJson":true},
  previewStudyScan: {"method":"POST","url":"/v1/studies/{name}/scans/preview","sends":"application/octet-stream","writes":false,"answersJson":true},
  getPlan: {"method":"GET","url":"/v1/studies/{name}/plan","writes":false,"answersJson":true},
  exportPlan: {"method":"GET","url":"/v1/studies/{name}/plan/export","writes":false,"answersJson":false},
  getComparison: {"method":"GET","url":"/v1/studies/{name}/comparison","writes":false,"answersJson":true},
  getPicture: {"method":"GET","url":"/v1/studies/{name}/picture","writes":false,"answersJson":true},
  getImage: {"method":"GET","url":"/v1/studies/{name}/image","writes":false,"answersJson":false},
  readTrajectory: {"method":"POST","url":"/v1/trajectories/read","sends":"application/octet-stream","writes":false,"answersJson":true},
  outlineTrajectory: {"method":"POST","url":"/v1/trajectories/outline","sends":"application/json","writes":false,"answersJson":true},
  exportStudy: {"method":"GET","url":"/v1/studies/{name}/export","writes":false,"answersJson":false},
  importStudy: {"method":"POST","url":"/v1/imports","sends":"application/x-ndjson","writes":true,"answersJson":true},
  getHealth: {"method":"GET","url":"/healthz","writes":false,"answersJson":true},
  getReadiness: {"method":"GET","url":"/readyz","writes":false,"answersJson":true},
  getMetrics: {"method":"GET","url":"/metrics","writes":false,"answersJson":false},
  getAccess: {"method":"GET","url":"/v1/access","writes":false,"answersJson":true},
};
