import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { InputError } from "../../core/input-error";
import { quote } from "../../core/text";
import { exp, log } from "../numerics/elementary";
import { Random } from "../numerics/random";
import { dot, maximum, mean, minimum } from "../numerics/statistics";
import type { RecoverySample } from "./sample";
import { squaredError, type SquaredError } from "./squared-error";

/** Where a descent ended. The derivatives are those of its last pass. */
export interface Descent extends SquaredError {
  /** False if the errors still fall as a parameter runs off to infinity, or do not depend on one. */
  converged: boolean;
}

const MOST_STEPS = 200;
/** Newton's method squares its error, so a last step this small leaves about ten good digits. */
const LAST_STEP = 1e-5;
const LONGEST_STEP = 3;
/** A curvature below this share of the greatest, or of the objective, is rounding. */
const FLAT = 1e-11;
const LEAST_DAMPING = 1e-10;
const MOST_DAMPING = 1e10;
/** Starting speeds, in units of one over the mean month. */
const STARTING_SPEEDS = [2, 0.3, 10, 50];
/** Steep starts look for other minima. Those are a trouble of small samples, so a large one gets fewer, or none. */
const MOST_STEEP_STARTS = 24;
const STEEP_START_WORK = 250_000;
/** The spread of a steep start's coefficients, per standard deviation of the covariate. */
const STEEPNESS = 3;

export interface CurveFit {
  point: number[];
  /** Whether the errors are lower still far away, where a term runs off to infinity. */
  isLocal: boolean;
}

export function hessianOf({ hessian }: SquaredError): Matrix {
  const full = new Matrix(hessian.length, hessian.length);
  hessian.forEach((line, i) => {
    for (let j = 0; j <= i; j++) full.set(i, j, line[j]).set(j, i, line[j]);
  });
  return full;
}

export function curvatureScale({ value, hessian }: SquaredError): number {
  return Math.max(value, ...hessian.map((line, k) => Math.abs(line[k])));
}

/** Newton's step with `damping` on the diagonal; undefined unless the objective curves up in every direction. */
function newtonStep(here: SquaredError, damping: number): number[] | undefined {
  const { downhill } = here;
  const scale = curvatureScale(here);
  const damped = hessianOf(here).add(Matrix.eye(downhill.length, downhill.length, damping * scale));
  if (!Number.isFinite(damped.sum())) return undefined;
  const factors = new CholeskyDecomposition(damped);
  const curvesUp = factors.lowerTriangularMatrix.diag().every((root) => root * root > FLAT * scale);
  return curvesUp ? factors.solve(Matrix.columnVector(downhill)).to1DArray() : undefined;
}

function lengthOf(step: readonly number[]): number {
  return Math.max(...step.map(Math.abs));
}

/** Levenberg and Marquardt's method on the exact Hessian, which needs about three passes from a nearby start. */
export function descend(sample: RecoverySample, weights: Int32Array, start: number[], lastStep = LAST_STEP): Descent {
  let here = squaredError(sample, weights, start);
  const moved = (step: readonly number[]): number[] => {
    const shrink = Math.min(LONGEST_STEP / lengthOf(step), 1);
    return here.point.map((value, k) => value + shrink * step[k]);
  };
  let damping = 0;
  for (let count = 0; count < MOST_STEPS && damping < MOST_DAMPING; count++) {
    const newton = newtonStep(here, 0);
    if (newton && lengthOf(newton) < lastStep) return { ...here, point: moved(newton), converged: true };
    const step = damping === 0 ? newton : newtonStep(here, damping);
    const there = step && squaredError(sample, weights, moved(step));
    if (there && there.value < here.value) {
      here = there;
      damping = damping > LEAST_DAMPING ? damping / 10 : 0;
    } else {
      damping = damping > 0 ? damping * 10 : 1e-3;
    }
  }
  return { ...here, converged: false };
}

/** The speed per month, the intercept and the coefficients, in the covariates' own units. */
export function termsAt({ centres, scales }: RecoverySample, [logSpeed, intercept, ...slopes]: number[]): number[] {
  const coefficients = slopes.map((slope, k) => slope / scales[k]);
  return [exp(logSpeed), intercept - dot(coefficients, centres), ...coefficients];
}

function noFiniteFit(sample: RecoverySample, { point }: Descent, names: readonly string[]): InputError {
  const [speed, sizes] = [exp(point[0]), point.slice(1).map(Math.abs)];
  const [soonest, latest] = [minimum(sample.months), maximum(sample.months)];
  if (speed * soonest > 10 || speed * latest < 1e-4) {
    return new InputError("recovery", {
      code: "no-solution",
      en: "The paths do not rise over time, so the speed has no finite estimate. Give recovery so far, not each month's cash flow, and include early months.",
      ja: "回収率が時間とともに増加していないため、回収速度を推定できません。各月の回収額ではなく累積回収率を指定し、デフォルト直後の月も含めてください。",
      remedy: { name: "recovery-so-far" },
    });
  }
  const steepest = Math.max(...sizes.slice(1));
  const term = quote(steepest > 2 ? names[sizes.indexOf(steepest, 1) - 1] : "intercept");
  return new InputError("recovery", {
    code: "no-solution",
    en: `The fit does not converge: ${term} runs off to infinity, as when a group's paths all head for 0, or for 1 or more. Drop that covariate, add obligors, or set a horizon.`,
    ja: `推定が収束しません。あるグループの回収率がすべて 0 または 1 以上に向かう場合などで、${term} の係数が発散します。その説明変数を除くか、債務者を増やすか、回収率を延ばす最終月を指定してください。`,
    remedy: { name: "horizon" },
  });
}

function steepStarts({ recovery, design, scales }: RecoverySample, logSpeed: number): number[][] {
  const workPerPass = recovery.length + design.length * scales.length;
  const count = scales.length === 0 ? 0 : Math.min(Math.floor(STEEP_START_WORK / workPerPass), MOST_STEEP_STARTS);
  return Array.from({ length: count }, (_, start) => {
    const random = new Random(1, start);
    return [logSpeed, ...Array.from({ length: scales.length + 1 }, () => STEEPNESS * random.normal())];
  });
}

function isLower(descent: Descent, than: Descent): boolean {
  return descent.value * (1 + 1e-6) + 1e-9 < than.value;
}

/** The least-squares point: the best of descents from speeds far apart, and then from steep curves. */
export function fitCurve(sample: RecoverySample, names: readonly string[]): CurveFit {
  const once = new Int32Array(sample.obligors).fill(1);
  const lowestFirst = (starts: number[][]): Descent[] =>
    starts.map((start) => descend(sample, once, start)).sort((a, b) => a.value - b.value);
  const level = new Array<number>(names.length + 1).fill(0);
  const fromLevel = lowestFirst(STARTING_SPEEDS.map((speed) => [log(speed / mean(sample.months)), ...level]));
  const first = fromLevel.find((descent) => descent.converged && !isLower(fromLevel[0], descent));
  if (!first) throw noFiniteFit(sample, fromLevel[0], names);
  const fromSteep = lowestFirst(steepStarts(sample, first.point[0]));
  const best = fromSteep.find((descent) => descent.converged && isLower(descent, first)) ?? first;
  return { point: best.point, isLocal: fromSteep.some((descent) => isLower(descent, best)) };
}
