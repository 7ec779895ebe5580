export { impliedPd, impliedSpread } from "./bond-pd";
export { yieldLines, zeroRates } from "./curves";
export { expectedDefaultFrequency, merton, returnStatistics } from "./equity";
export { riskNeutralMatrix, riskPremiums } from "./risk-neutral";
