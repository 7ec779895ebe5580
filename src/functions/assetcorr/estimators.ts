import { column } from "../../cells/columns";
import { perGroup } from "../../cells/default-history";
import { OPEN_PROBABILITY } from "../../cells/domain";
import { across } from "../../cells/results";
import { obstacleIn } from "../../engine/correlation/counts";
import { maximumLikelihood } from "../../engine/correlation/mle";
import { InputError } from "../../engine/input-error";
import { declareFunction } from "../declaration";
import { defaults, EXAMPLE_COUNTS, obligors, usableCounts } from "./histories";

const RHO_PER_GROUP = {
  en: "rho for each group, across. A group that cannot be estimated, such as one without defaults, is left empty.",
  ja: "グループごとの rho（横方向）。デフォルトがないなど、推定できないグループは空欄になります。",
};

const NOT_CONVERGED = {
  en: "The search for the maximum did not converge. Check the counts, or see the note of ASSETCORR.FIT.",
  ja: "尤度の最大化が収束しませんでした。件数を確認するか、ASSETCORR.FIT の note 列を参照してください。",
};

export const MLE = declareFunction({
  id: "ASSETCORR.MLE",
  description: {
    en: "Asset correlation by maximum likelihood, from a history of default and obligor counts.",
    ja: "デフォルト件数と債務者数の履歴から、最尤法で資産相関を推定します。",
  },
  returns: RHO_PER_GROUP,
  parameters: {
    defaults,
    obligors,
    pd: {
      read: column(OPEN_PROBABILITY),
      default: undefined,
      help: {
        en: "A PD to hold fixed, for all groups or for each. By default it is estimated too.",
        ja: "固定する PD（全グループ共通またはグループごと）。省略すると PD も推定します。",
      },
    },
  },
  example: EXAMPLE_COUNTS,
  call: (values) => {
    const { groups, names } = usableCounts(values);
    const pds = values.pd && perGroup(values.pd, groups.length);
    return across(
      groups.map((counts, k) => {
        if (obstacleIn(counts)) return "";
        const { rho, converged } = maximumLikelihood(counts, pds?.[k]);
        if (!converged) throw new InputError({ argument: "defaults", field: names[k] }, NOT_CONVERGED);
        return rho;
      }),
    );
  },
});
