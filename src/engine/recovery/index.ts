export { finalRecovery, shareRecovered } from "./curve";
export { fitCurve, termsAt } from "./fit";
export { claimValue, expectedLoss, gradeOutlooks, lossGivenDefault } from "./grade-loss";
export { observedRecovery, summarizeRecovery } from "./observed";
export { recoverySample } from "./sample";
