export { baselCorrelation } from "./basel";
export { correlationsBetween, defaultCorrelations } from "./between";
export { assetCorrelation, defaultCorrelation } from "./default-correlation";
export { fitGroups } from "./fit";
export { maximumLikelihood } from "./mle";
export { momentEstimate, rhoFromRates, rhoFromThresholds } from "./moments";
export { nearestCorrelation } from "./nearest";
export { conditionalPd } from "./one-factor";
export { principalComponents } from "./principal-components";
