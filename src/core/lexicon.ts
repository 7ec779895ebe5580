// Every word by which Yoshin knows a header, a label or a unit. To teach it a spelling, add it to its concept's list.
// Case, width, spaces and separators never count. `cells/parse/words.ts` has the two ways of matching: a text *says* a
// concept if all of it is a spelling, and *mentions* it if a spelling stands in it.

interface Spellings {
  /** A * at either end stands for any text. */
  en: readonly string[];
  ja: readonly string[];
  de?: readonly string[];
  /** Longer words that hold a spelling and mean something else. */
  except?: readonly string[];
}

/** Each of the first words before each of the second. "" makes a part optional. */
function pairs(first: readonly string[], second: readonly string[]): string[] {
  return first.flatMap((start) => second.map((end) => `${start} ${end}`.trim()));
}

const OBLIGOR_EN = ["obligor", "borrower", "counterparty", "customer", "client", "debtor", "issuer"];
const OBLIGOR_JA = ["債務者", "取引先", "顧客", "与信先", "貸出先", "融資先", "発行体"];

// prettier-ignore
const ROW_WORDS = {
  /** A row that adds up others. It may also close a group's name, as in "Retail Total". */
  total: {
    en: ["total", "totals", "grand total",
      ...pairs(["portfolio", "row", "column"], ["total", "totals"]),
      ...pairs(["total", "grand total"], ["ead", "exposure", "exposures", "portfolio", "loans", "amount", "balance"])],
    ja: ["合計", "総計", "総合計", "集計", "累計", "総額", "総数", "合計額", "合計金額", "合計残高"],
    de: ["gesamtsumme", "gesamtergebnis", "insgesamt"],
  },
  subtotal: { en: ["subtotal", "subtotals"], ja: ["小計", "中計"], de: ["zwischensumme"] },
  /** The same when it stands alone. Beside other words it is as often part of a name, as in 時計 or "Sum Ltd". */
  sum: { en: ["sum", "sum of", "Σ"], ja: ["計"], de: ["summe", "gesamt", "ergebnis", "totale"] },
  /** A row for all groups together, or the name of the only group. */
  whole: {
    en: ["overall", "total rated", ...pairs(["all"], ["", "grades", "ratings", "rated", "classes", "years", "loans"])],
    ja: ["全体", "全社", "全行"],
  },
  average: {
    en: pairs(["", "weighted", "simple", "long run", "long term"], ["average", "avg", "mean"]),
    ja: pairs(["", "加重", "単純", "期間"], ["平均", "平均値"]),
  },
  otherStatistic: {
    en: ["median", "min", "minimum", "max", "maximum", "std dev", "stdev", "std deviation", "standard dev", "standard deviation"],
    ja: ["中央値", "最大", "最大値", "最小", "最小値", "標準偏差"],
  },
  /** Labels a row of figures in brackets. */
  deviation: { en: ["sd", "se", "std", "std dev"], ja: ["標準偏差"] },
  /** Opens a row whose amount is already in the row above. */
  ofWhich: { en: ["of which", "o/w", "thereof"], ja: ["うち", "うちその他", "内"], de: ["davon", "darunter"] },
  /** Opens a footnote. */
  footnote: {
    en: ["source", "sources", "data source", "data sources", "note", "notes", "unit", "units"],
    ja: ["出所", "出典", "資料", "備考", "単位", "注"],
  },
  /** Opens a footnote that states the unit of all figures. */
  figures: { en: pairs(["", "all"], ["figures", "values", "numbers", "data", "rates", "yields"]), ja: ["数値", "値"] },
  /** Labels that say what kind of figure a period has, and do not part one series from another. */
  figureStatus: {
    en: ["actual", "actuals", "historic", "historical", "history", "forecast", "estimate", "projection", "projected",
      "provisional", "preliminary", "final", "revised", "plan", "budget"],
    ja: ["実績", "予測", "予想", "見込", "見込み", "見通し", "計画", "速報", "確報", "確定"],
  },
} satisfies Record<string, Spellings>;

// prettier-ignore
const VALUE_WORDS = {
  /** What people, statistics offices and data vendors write where they have no value. */
  missing: {
    en: ["n/a", "n/d", "n/m", "nan", "null", "none", "missing", "not available", "#N/A N/A", "#N/A Field Not Applicable"],
    ja: ["なし", "データなし", "該当なし", "欠損", "欠測"],
  },
  /** Of those, what may be an answer and no gap, as under "Guarantor". */
  absent: { en: ["none"], ja: ["なし", "該当なし"] },
  /** What stands in a cell whose figure is still to come. */
  placeholder: { en: ["tbc", "tbd", "tba", "unknown", "pending"], ja: ["未定", "不明", "未確定", "調査中", "確認中"] },
  yes: { en: ["true", "yes", "y"], ja: ["有", "あり", "はい"] },
  no: { en: ["false", "no", "n"], ja: ["無", "なし", "いいえ"] },
  /** An outcome that is no default, and one that is. `default` and the debtors' classes count too. */
  goodOutcome: {
    en: ["good", "good loan", "good credit", "creditworthy", "performing", "paid", "repaid", "prepaid", "fully paid", "paid in full",
      "paid off", "pif", "survived", "survivor", "solvent", "healthy", ...pairs(["non", "no", "not"], ["default", "defaulted", "bankrupt", "bad"])],
    ja: ["良", "優良", "良好", "健全", "完済", "生存", "存続", "非デフォルト", "非デフォルト先", "非倒産"],
    de: ["gut"],
  },
  badOutcome: {
    en: ["bad", "bad loan", "bad credit", "charged off", "charge off", "chg off", "written off", "write off", "non performing", "npl",
      "failed", "insolvent"],
    ja: ["不良", "不良債権", "貸倒", "貸倒れ", "貸し倒れ", "償却", "代位弁済"],
    de: ["schlecht", "ausfall", "ausgefallen"],
  },
  positive: { en: ["plus", "pos", "positive"], ja: ["正", "プラス"] },
  negative: { en: ["minus", "neg", "negative"], ja: ["負", "マイナス"] },
  eitherSign: { en: ["any", "free"], ja: ["任意"] },
  basel: { en: ["basel"], ja: ["バーゼル"] },
  intercept: { en: ["intercept", "const", "constant"], ja: ["定数", "定数項", "切片"] },
  bullet: { en: ["bullet", "interest only"], ja: pairs(["", "期日", "期限", "満期"], ["一括", "一括返済"]) },
  linear: { en: ["linear", "equal principal"], ja: ["元金均等", "元金均等返済"] },
  annuity: { en: ["annuity"], ja: ["元利均等", "元利均等返済"] },
} satisfies Record<string, Spellings>;

// prettier-ignore
const UNIT_WORDS = {
  /** Opens a statement of the unit. */
  unit: { en: ["unit", "units"], ja: ["単位"] },
  percent: { en: ["percent", "percents", "percentage", "percentages", "per cent", "pct"], ja: ["パーセント", "百分率"], de: ["prozent"] },
  basisPoints: { en: ["bps", "basis point", "basis points"], ja: ["ベーシス", "ベーシス ポイント"] },
  perMille: { en: ["per mille"], ja: ["パーミル"] },
  fraction: { en: ["fraction", "fractions", "decimal", "decimals"], ja: ["小数"] },

  /** After a figure, as in 10Y. */
  tenorYears: { en: ["y", "yr", "yrs", "year", "years"], ja: ["年"], de: ["jahr", "jahre"] },
  tenorMonths: { en: ["m", "mo", "mos", "mth", "mths", "month", "months"], ja: ["月", "ヶ月", "か月", "カ月", "ケ月", "ヵ月", "箇月"] },
  tenorWeeks: { en: ["w", "wk", "wks", "week", "weeks"], ja: ["週", "週間"] },
  tenorDays: { en: ["d", "day", "days"], ja: ["日"] },
  overnight: { en: ["o/n", "overnight"], ja: ["翌日", "翌日物"] },
  /** In a header, as in "Term (months)". */
  inYears: { en: ["years", "yrs"], ja: ["年数"] },
  inMonths: { en: ["month", "months", "mo", "mos", "mth", "mths"], ja: ["月数", "ヶ月", "か月", "カ月", "ケ月", "残存月", "経過月"], except: ["monthly"] },
  inQuarters: { en: ["quarters", "qtrs"], ja: ["四半期数"] },
  inWeeks: { en: ["weeks", "wks"], ja: ["週数"] },
  inDays: { en: ["days"], ja: ["日数"] },
  /** Before a length of time that is a sample's and no horizon, as in "the last 10 years". */
  lookingBack: { en: ["last", "past", "trailing"], ja: ["過去", "直近"] },
  /** In the title of a matrix. */
  annual: { en: ["annual", "yearly"], ja: ["年次", "年率"], except: ["semi annual", "half yearly"] },
  shorterThanAnnual: { en: ["quarterly", "monthly", "semi annual", "half yearly"], ja: pairs(["四半期", "月次", "半期"], ["遷移", "推移", "格付推移", "格付遷移"]) },

  trillions: { en: ["tn", "trillion", "trillions"], ja: ["兆"] },
  billions: { en: ["bn", "billion", "billions"], ja: ["十億", "10億"] },
  hundredMillions: { en: [], ja: ["億"] },
  millions: { en: ["m", "mn", "mm", "million", "millions"], ja: ["百万"], de: ["mio"] },
  tenThousands: { en: [], ja: ["万"] },
  thousands: { en: ["k", "thousand", "thousands", "000", "000s"], ja: ["千"] },
  yen: { en: ["jpy", "yen", "¥", "\\"], ja: ["円"] },
  dollar: { en: ["usd", "$", "us dollar", "us dollars"], ja: ["米ドル", "ドル"] },
  euro: { en: ["eur", "€", "euros"], ja: ["ユーロ"] },
  pound: { en: ["gbp", "£", "pounds sterling"], ja: ["ポンド"] },
  rupee: { en: ["inr", "₹"], ja: ["ルピー"] },
  otherCurrency: { en: ["chf", "cny", "aud", "cad", "hkd", "sgd"], ja: ["人民元"] },
  /** An amount that has been brought to one currency. */
  converted: { en: ["equivalent", "converted", "lcy", "rcy", ...pairs(["base", "reporting", "local"], ["ccy", "currency"])], ja: ["換算", "邦貨"] },
} satisfies Record<string, Spellings>;

// prettier-ignore
const TIME_HEADERS = {
  year: { en: ["year", "years", "yr", "fy"], ja: ["年", "年度", "年次", "西暦"], de: ["jahr"] },
  fiscal: { en: ["fiscal", "fy"], ja: ["年度"] },
  half: { en: ["half"], ja: ["半期"] },
  quarter: { en: ["quarter", "qtr"], ja: ["四半期"] },
  month: { en: ["month"], ja: ["月"] },
  day: { en: ["day"], ja: ["日"] },
  date: { en: ["*date", "dates"], ja: ["*日", "日付", "日時", "年月"], de: ["datum"], except: ["update", "candidate", "mandate", "validate"] },
  /** The date of a snapshot. */
  asOf: {
    en: ["as of", "as at", "snapshot", ...pairs(["as of", "as at", "report", "reporting", "snapshot", "position", "data", "cob", "extract"], ["date", "month", "period"])],
    ja: ["基準日", "基準年月", "基準年月日", "基準月", "基準年", "決算期", "時点", "年月", "データ基準日", "作成基準日", "抽出日"],
  },
  /** Any other heading of periods. */
  period: {
    en: [...pairs(pairs(["", "fiscal", "calendar", "cohort", "observation", "report", "reporting", "as of", "trade", "trading", "time", "snapshot"],
      ["year", "years", "date", "quarter", "month", "week", "period"]), ["", "end", "ended", "ending"]),
      "cohort", "vintage", "year month", "yyyy", "yyyymm", "yyyymmdd", "time", "timestamp"],
    ja: [...pairs(["", "会計", "暦"], ["年", "年度", "年末", "年度末"]), "月末", "期", "期間", "時期"],
  },
  /** What Yoshin puts in the header of a series that it gives back without dates. */
  newestFirst: { en: ["newest first"], ja: ["新しい順"] },
  /** Names a year of a path without a figure. */
  relativeYear: { en: ["first", "second", "third", "fourth", "fifth", "next", "this", "current"], ja: ["期"] },
  tenor: { en: ["term", "terms", "tenor", "tenors", "maturity", "maturities", "horizon"], ja: ["年限", "残存", "満期", "期間"] },
  startDate: { en: ["start", "disburs", "originat", "open", "opened", "opening"], ja: ["実行", "開始"] },
  approvalDate: { en: ["approv", "issue"], ja: ["契約"] },
  endDate: { en: ["end", "repaid", "repay", "paid", "close", "closing", "exit"], ja: ["完済", "終了"] },
  maturityDate: { en: ["matur"], ja: ["満期", "期日", "償還"] },
  /** Heads the day on which a loan falls due. */
  maturityDay: {
    en: [...pairs(["", "final", "legal", "contractual", "loan"], ["maturity date"]), "maturity dt", "mat date", "final maturity", "expiry date"],
    ja: ["最終期日", "最終期限", "最終返済日", "最終返済期日", "最終弁済期日", "満期日", "償還日", "償還期日", "返済期限", "貸出期限"],
  },
  /** After a month, for its last day. */
  periodEnd: { en: ["end"], ja: ["末"] },
  /** Beside the day on which a file was made, which is not that of its data. */
  printed: { en: ["printed", "created", "generated", "exported", "extracted", "updated", "run"], ja: ["作成", "出力", "印刷", "更新", "抽出"] },
  monthsElapsed: { en: ["months", "since"], ja: ["月数", "経過"] },
} satisfies Record<string, Spellings>;

// prettier-ignore
const HEADERS = {
  rowNumber: { en: ["no", "#", "row", "line", "item", "ref"], ja: ["項番", "行", "連番"] },
  /** Any id. */
  code: { en: ["id", "ids", "code", "row id", "#"], ja: ["*番号", "コード", "項番"] },
  loanId: {
    en: ["id", ...pairs(["loan", "facility"], ["id", "no", "number"])],
    ja: ["案件id", "案件番号", "債権番号", "貸出番号"],
  },
  accountId: { en: pairs(["account", "contract", "deal"], ["id", "no", "number"]), ja: ["口座番号", "契約番号", "取引番号"] },
  /** Heads a loan's id in a table of loans, though elsewhere it may head an amount or a count. */
  loan: { en: ["loan", "facility", "no", "number"], ja: ["番号"] },
  obligorId: {
    en: ["cif", ...pairs([...OBLIGOR_EN, "cust", "cif"], ["id", "no", "number", "code"])],
    ja: pairs([...OBLIGOR_JA, "cif"], ["id", "no", "番号", "コード", "cd"]),
  },
  obligorName: { en: pairs(OBLIGOR_EN, ["", "name"]), ja: pairs(OBLIGOR_JA, ["", "名", "名称"]), except: ["債務者区分"] },
  /** Other headings of the names of series. */
  seriesName: { en: ["bank", "stock", "country", "portfolio", "product", "desk", "series"], ja: ["銀行", "国名", "商品", "部門", "系列"] },
  firm: { en: ["company", "firm", "ticker", "symbol", "name"], ja: ["企業", "会社", "銘柄", "社名", "名称"] },
  exposure: {
    en: ["ead", "exposure at default", "exposure", "exposures", "balance", "outstanding", "amount"],
    ja: ["与信残高", "与信額", "エクスポージャー", "エクスポージャー額", "デフォルト時エクスポージャー", "貸出残高", "残高", "金額"],
  },
  /** What is owed today, in the words of loan tapes and core banking systems. */
  currentBalance: {
    en: [...pairs(["current", "outstanding", "principal", "loan", "drawn", "ledger", "closing", "unpaid principal", "current principal", "outstanding principal"], ["balance", "bal"]),
      ...pairs(["outstanding", "drawn", "exposure", "gross carrying", "carrying", "ead"], ["amount", "amt"]), ...pairs(["", "current", "current actual"], ["upb"]),
      ...pairs(["current", "gross", "credit"], ["exposure"]), "exposure value", "amount outstanding", "principal outstanding", "outstanding principal",
      "drawn", "curr bal", "cur bal", "out prncp"],
    ja: [...pairs(["融資", "貸付", "貸付金", "貸出金", "債権", "現在", "元本", "元金", "期末", "月末", "当月末", "実行"], ["残高"]), "現残高", "貸出金額", "債権額", "総与信", "総与信額"],
  },
  /** Beside a drawn amount, these have the undrawn part in them already. */
  wholeExposure: {
    en: [...pairs(["ead", "exposure"], ["", "amount", "amt", "value"]), "exposure at default", "exposures"],
    ja: ["与信残高", "与信額", "総与信", "総与信額", "エクスポージャー", "エクスポージャー額", "デフォルト時エクスポージャー"],
  },
  /** Basel's letter for the maturity. */
  maturityLetter: { en: ["m"], ja: [] },
  /** Parts of headers that may be the exposure's, the likelier first. */
  balancePart: { en: ["bal", "balance", "upb", "outstand", "principal", "prncp", "expos"], ja: ["残高", "残額"] },
  amountPart: { en: ["amount", "amt", "amnt", "gross", "funded", "disbursed", "credit"], ja: ["額"] },
  available: { en: ["avail", "available", "unutili"], ja: ["未使用", "未実行"] },
  conversionFactor: { en: ["ccf", "credit conversion factor", "conversion factor"], ja: ["ccf掛目", "与信相当額掛目"] },
  securedAmount: { en: ["secured", "security"], ja: ["保全"], except: ["unsecured", "非保全", "未保全", "無担保"] },
  exposureClass: { en: pairs(["exposure", "asset", "basel", "irb"], ["class"]), ja: ["エクスポージャー区分", "資産区分"] },
  loanReference: {
    en: [...pairs(["loan", "facility", "account", "contract", "deal"], ["ref", "reference", "identifier"]), ...pairs(["account", "contract", "deal", "exposure"], ["id"]),
      ...pairs(["account", "contract"], ["no", "number"]), "loan sequence number"],
    ja: ["融資番号", "貸付番号", "契約番号", "明細番号", "取扱番号", "債権id"],
  },
  reference: { en: ["id", "ref", "key"], ja: ["番号"] },
  industryCode: { en: ["naics", "nace", "sic", "gics", "business"], ja: ["産業"] },
  notches: { en: ["notch", "downgrade", "downgrades"], ja: ["ノッチ", "ノッチ数", "格下げ", "格下げ幅"] },
  description: { en: ["description", "shock", "reason", "rationale"], ja: ["説明", "内容", "ショック"] },
  /** Probabilities of default in each year alone, and up to its end. */
  marginal: { en: ["marginal", "conditional", "incremental", "hazard"], ja: ["限界", "条件付", "単年", "ハザード"], except: ["unconditional"] },
  cumulative: { en: ["cumulative", "cum"], ja: ["累積"] },
  undrawn: {
    en: [...pairs(["undrawn"], ["", "amount", "balance", "commitment", "commitments", "limit"]), ...pairs(["unused"], ["", "commitment", "limit"])],
    ja: ["未使用枠", "未使用額", "未実行額", "未実行残高", "未引出額", "空枠", "空き枠"],
  },
  currency: { en: ["currency", "ccy", "cur", "denomination"], ja: ["通貨"] },
  pd: { en: ["pd", "probability of default", "default probability", "default rate"], ja: ["デフォルト確率", "デフォルト率", "倒産確率"] },
  pdDeviation: {
    en: ["pd std", "pd stdev", "pd standard deviation", "pd volatility", "pd vol", "default rate volatility"],
    ja: ["pd標準偏差", "pdの標準偏差", "デフォルト率の標準偏差"],
  },
  /** The part of a loan's risk that belongs to no sector. */
  specificRisk: { en: ["specific", "specific risk", "idiosyncratic"], ja: ["固有", "固有リスク", "個別", "個別リスク"] },
  badLoanRate: { en: ["dr", "delinq", "charge off"], ja: ["倒産率", "延滞率"] },
  survivors: { en: ["surviv", "goods"], ja: ["生存"] },
  survival: { en: ["survival", "surviv", "non default", "not default"], ja: ["生存", "非デフォルト"] },
  loss: { en: ["loss", "losses", "severity"], ja: ["損失"] },
  atStart: { en: ["start", "opening", "beginning"], ja: ["期初", "期首"] },
  lgd: { en: ["lgd", "loss given default"], ja: ["デフォルト時損失率", "損失率"] },
  lgdDeviation: { en: ["lgd std", "lgd stdev", "lgd standard deviation", "lgd volatility"], ja: ["lgd標準偏差", "lgdの標準偏差"] },
  recovery: { en: ["recover", "recovery", "rr", "rec rate"], ja: ["回収"], except: ["unrecover", "non recover", "irrecover", "未回収", "回収不能"] },
  coverRatio: { en: ["cover"], ja: ["保全率", "カバー率"], except: ["recover"] },
  collateral: { en: ["collateral", "guarantee"], ja: ["担保", "保証"] },
  ratio: { en: ["ratio", "ltv"], ja: ["率", "割合"], except: ["ration"] },
  loanToValue: { en: ["ltv"], ja: [] },
  rho: { en: ["rho", "asset correlation", "asset corr", "correlation", "ρ"], ja: ["資産相関", "アセット相関", "相関", "相関係数"] },
  sector: { en: ["sector", "industry"], ja: ["業種", "セクター", "業種区分"] },
  grade: { en: ["grade", "rating"], ja: ["格付", "格付け", "内部格付", "信用格付"] },
  qualifiedGrade: { en: pairs(["internal", "credit", "current"], ["grade", "rating"]), ja: ["内部格付け", "信用格付け", "現在の格付"] },
  /** Heads a list of grades, though not a loan's grade. */
  scale: {
    en: ["scale", "state", "states", ...pairs(["", "internal", "credit", "current"], ["grades", "ratings", "grade scale", "rating scale"])],
    ja: ["区分", ...pairs(["", "内部", "信用"], ["格付区分", "格付け区分"])],
  },
  group: { en: ["group", "segment", "region", "size"], ja: ["グループ", "セグメント", "地域", "規模"] },
  status: { en: ["status", "class", "state"], ja: ["区分"] },
  /** Closes the heading of a column of choices, as in "Asset class". */
  choice: { en: ["*class", "*type", "*method"], ja: ["*区分", "*種類", "*種別", "*方法", "*クラス"] },
  option: { en: ["option", "options", "key", "name", "setting", "parameter"], ja: ["オプション", "項目", "設定"] },
  remark: { en: ["note", "notes", "remark", "remarks", "comment", "comments", "event", "regime", "phase"], ja: ["備考", "注", "局面"] },
  yearsLeft: {
    en: ["years", "maturity", "remaining years", "remaining months", "remaining term", "years to maturity", "months to maturity",
      "effective maturity", "remaining maturity", "residual maturity", "residual term", "remaining life", "remaining months to maturity"],
    ja: ["残存期間", "残存年数", "残存月数"],
  },
  interestRate: {
    en: ["interest rate", "int rate", "interest", "effective rate", "effective interest rate", "eir", "discount rate", "coupon"],
    ja: ["金利", "実効金利", "貸出金利", "利率"],
  },
  contractRate: { en: ["current interest rate"], ja: ["約定金利", "適用金利", "貸出利率", "約定利率", "適用利率"] },
  /** Rates that may be the one to discount at. */
  otherInterestRate: { en: ["apr", ...pairs(["loan", "annual", "contract", "contractual", "nominal"], ["rate"])], ja: ["割引率"] },
  /** Makes "Repayment date" or "Accrued interest" another thing than the repayment or the interest rate. */
  otherThing: { en: ["*date", "amount", "accrued", "income", "cost", "frequency", "prev", "previous", "prior"], ja: ["日", "額", "前期"] },
  repayment: { en: ["repayment type", "repay", "amorti", "amortization", "amortisation"], ja: ["返済方法", "返済方式"] },
  repaying: { en: ["repay"], ja: ["返済"] },
  stage: { en: ["stage", "staging", "ifrs 9 stage", "ifrs stage", "current stage", "ecl stage"], ja: ["ステージ"] },
  originationGrade: {
    en: ["origination", ...pairs(["origination", "orig", "original", "initial"], ["grade", "rating"]), ...pairs(["grade", "rating"], ["at origination"])],
    ja: ["当初格付", "実行時格付"],
  },
  atOrigination: { en: ["orig", "origin", "initial", "inception"], ja: ["当初", "実行時"] },
  obligorCount: {
    en: ["obligors", "issuers", "borrowers", "firms", "number of obligors"],
    ja: ["債務者数", "先数", "社数", "企業数"],
  },
  /** Stands in a header of such counts, as in "BB issuer count". */
  countedObligor: { en: ["obligor", "issuer", "borrower"], ja: ["債務者"] },
  /** What agencies print beside each row of a transition matrix. */
  rowCount: {
    en: ["n", "no", "#", "number", ...pairs(["", "no", "no of", "number", "number of", "#", "# of"],
      [...pairs(["issuer", "issuers", "obligor", "obligors", "firm", "firms", "loan", "loans", "rating", "ratings"], ["", "count", "counts"]),
        "count", "counts", "obs", "observations", "company", "companies"])],
    ja: ["*件数", "*社数", "*先数", "*者数"],
  },
  loanCount: { en: ["loans"], ja: ["債権数"] },
  defaultCount: {
    en: ["defaults", "number of defaults"],
    ja: ["デフォルト件数", "デフォルト数", "デフォルト先数", "デフォルト社数", "倒産件数", "倒産数"],
  },
  /** Stands in a header of defaults, their dates or their flags. */
  defaulting: { en: ["default", "defaults", "defaulted", "charge off", "chg off"], ja: ["デフォルト", "倒産", "代位弁済"] },
  flag: { en: ["flag", "bad"], ja: ["フラグ"] },
  rate: { en: ["*rate"], ja: ["率"], except: ["corporate", "moderate"] },
  cohort: { en: ["period", "cohort"], ja: ["期間"] },
  scenario: { en: ["scenario", "name", "case"], ja: ["シナリオ", "シナリオ名"] },
  weight: { en: ["weight", "weights", "probability", "likelihood"], ja: ["ウェイト", "ウエイト", "重み", "確率", "発生確率"] },
  factor: { en: ["factor", "systematic factor"], ja: ["ファクター", "共通ファクター"] },
  scenarioYear: { en: ["year", "period", "date", "quarter", "month"], ja: ["年", "年度"] },
  /** Makes "Oil shock" the name of a scenario, and no variable. */
  scenarioName: { en: ["shock", "stress", "adverse", "severe", "base", "baseline", "high", "low", "z", "model"], ja: ["ショック", "ストレス", "モデル"] },
  macroVariable: {
    en: ["gdp", "gnp", "cpi", "hpi", "fx", "unemploy", "jobless", "inflation", "growth", "interest", "price", "yield", "spread",
      "exchange rate", "policy rate", "production", "oil", "vix", "unrate", "topix", "nikkei"],
    ja: ["失業", "成長", "物価", "金利", "為替", "株価", "地価", "住宅価格", "生産", "求人", "日経"],
  },
  yield: { en: ["yield", "ytm"], ja: ["利回"] },
  government: { en: ["gov", "govt", "government", "treasury", "ust", "jgb", "bund", "gilt", "risk free"], ja: ["国債", "無リスク"] },
  cleanPrice: { en: ["clean", "flat price", "quoted price"], ja: ["裸値段", "裸価格", "クリーン"] },
  fullPrice: { en: ["dirty", "full", "accrued"], ja: ["利含み", "利込み", "経過利"] },
} satisfies Record<string, Spellings>;

// prettier-ignore
const STATE_WORDS = {
  /** The agencies' letters, each with Moody's spelling, from the best down. */
  agencyAAA: { en: ["aaa"], ja: [] },
  agencyAA: { en: ["aa"], ja: [] },
  agencyA: { en: ["a"], ja: [] },
  agencyBBB: { en: ["bbb", "baa"], ja: [] },
  agencyBB: { en: ["bb", "ba"], ja: [] },
  agencyB: { en: ["b"], ja: [] },
  agencyCCC: { en: ["ccc", "caa"], ja: [] },
  agencyCC: { en: ["cc", "ca"], ja: [] },
  agencyC: { en: ["c"], ja: [] },

  /** Supervisors' classes of debtors, from the best down. */
  normalClass: { en: ["normal", "pass", "performing", "current"], ja: ["正常*"] },
  watchClass: { en: ["watch*", "special mention"], ja: ["*要注意*"] },
  substandardClass: { en: ["substandard"], ja: ["要管理*"] },
  doubtfulClass: { en: ["doubtful"], ja: ["破綻懸念*"] },
  effectivelyBankruptClass: { en: ["sd", "rd", "effectively bankrupt", "de facto bankrupt"], ja: ["実質破綻*"] },
  bankruptClass: { en: ["bankrupt", "loss", "non performing"], ja: ["破綻", "破綻先"] },

  default: {
    en: [...pairs(["", "to", "in"], ["default", "defaults", "defaulted"]), "def", "dflt", "d", "d/sd", "sd/d", "d/rd"],
    ja: ["デフォルト", "デフォルト先", "債務不履行", "倒産", "破綻", "破綻先"],
  },
  /** Stands in the name of a later stage of default. */
  defaultStage: {
    en: ["default", "sd", "rd", "d", "write", "written", "charge", "loss", "losses", "liquidat", "workout", "bankrupt", "foreclos", "final"],
    ja: ["デフォルト", "破綻", "倒産", "償却", "清算", "損失"],
  },
  /** The end of a loan, in default or not. */
  closed: { en: ["close", "closing", "closure"], ja: ["終了"] },
  /** A way out that is no default. */
  repaid: { en: ["paid", "prepaid", "repaid", "repay", "prepay", "matur"], ja: ["完済", "返済", "正常"] },
  withdrawn: {
    en: ["nr", "wr", "wd", "w", "withdrawal", "withdrawals", "not rated", "non rated", "no rating", "unrated",
      ...pairs(["", "rating", "ratings"], ["withdrawn"]), "withdrawn rating", "withdrawn ratings"],
    ja: ["無格付", "無格付け", ...pairs(["格付", "格付け"], ["なし", "無し"]),
      ...pairs(["", "格付", "格付け"], ["撤回", "取下", "取下げ", "取り下げ", "取消", "取消し", "取り消し"])],
  },
} satisfies Record<string, Spellings>;

const WORDS = { ...ROW_WORDS, ...VALUE_WORDS, ...UNIT_WORDS, ...TIME_HEADERS, ...HEADERS, ...STATE_WORDS };

export type Concept = keyof typeof WORDS;

export const LEXICON: Readonly<Record<Concept, Spellings>> = WORDS;

/** In every language. */
export function spellingsOf(concept: Concept): string[] {
  const { en, ja, de = [] } = LEXICON[concept];
  return [...en, ...ja, ...de];
}
