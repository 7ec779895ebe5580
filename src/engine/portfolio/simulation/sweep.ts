import type { Random } from "../../numerics/random";
import { hazardTable, probabilityTable } from "./curve-table";
import type { PackedBook } from "./packed-book";
import { SWEEP_BINARY } from "./sweep-binary";

interface Kernel {
  memory: WebAssembly.Memory;
  addressTable(): number;
  firstFreeByte(): number;
  seed(first: number, second: number, third: number): void;
  sweepDefaults(bucketCount: number, width: number, scale: number, randomLgd: boolean): number;
  sweepMigrations(bucketCount: number, width: number, scale: number, states: number, lossesPerObligor: boolean): number;
}

/** In the order of `Part` in assembly/state.ts. */
const ARRAYS = [
  ...(["buckets", "bucketBounds", "terms", "termBounds", "amounts", "rows", "loanEnds", "loans", "cuts"] as const),
  ...(["stateLosses", "curve", "factors", "sectorLosses", "hits", "hitLosses", "paces", "doubts"] as const),
];
type ArrayName = (typeof ARRAYS)[number];

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;

let compiled: WebAssembly.Module | undefined;

function instantiate(): Kernel {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(SWEEP_BINARY), (character) => character.charCodeAt(0)));
  return new WebAssembly.Instance(compiled).exports as unknown as Kernel;
}

/** Copies the arrays into the kernel's memory, or reserves so many bytes, and returns their addresses. */
function layOut(
  kernel: Kernel,
  contents: Record<ArrayName, Int32Array | Float64Array | number>,
): Record<ArrayName, number> {
  let end = kernel.firstFreeByte();
  const addresses = ARRAYS.map((name) => {
    const content = contents[name];
    const address = Math.ceil(end / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    end = address + (typeof content === "number" ? content : content.byteLength);
    return address;
  });
  kernel.memory.grow(Math.ceil(end / PAGE_BYTES));
  const { buffer } = kernel.memory;
  new Uint32Array(buffer, kernel.addressTable()).set(addresses);
  ARRAYS.forEach((name, i) => {
    const content = contents[name];
    if (typeof content === "number") return;
    new Uint8Array(buffer, addresses[i]).set(new Uint8Array(content.buffer, content.byteOffset, content.byteLength));
  });
  return Object.fromEntries(ARRAYS.map((name, i) => [name, addresses[i]])) as Record<ArrayName, number>;
}

/** Draws which obligors default or migrate, given the factors. The work is per event, not per obligor. */
export class Sweep {
  /** Set these before each run. */
  readonly factors: Float64Array;
  readonly sectorLosses: Float64Array;
  private readonly kernel = instantiate();
  private readonly hits: Int32Array;
  private readonly hitLosses: Float64Array | undefined;
  private hitCount = 0;

  constructor(private readonly book: PackedBook) {
    const { order, bucketBounds, states, loans, factorCount, sectorCount } = book;
    const lossesVary = states > 0 || loans.length > 0;
    const at = layOut(this.kernel, {
      ...book,
      curve: states > 0 ? probabilityTable() : hazardTable(),
      factors: 8 * factorCount,
      sectorLosses: 8 * sectorCount,
      hits: 4 * order.length,
      hitLosses: lossesVary ? 8 * order.length : 0,
      paces: 24 * (bucketBounds.length / 2),
      doubts: 16 * order.length,
    });
    const { buffer } = this.kernel.memory;
    this.factors = new Float64Array(buffer, at.factors, factorCount);
    this.sectorLosses = new Float64Array(buffer, at.sectorLosses, sectorCount);
    this.hits = new Int32Array(buffer, at.hits, order.length);
    this.hitLosses = lossesVary ? new Float64Array(buffer, at.hitLosses, order.length) : undefined;
  }

  /** One scenario's loss. `scale` multiplies the thresholds; it is 1 under the Gaussian copula. */
  run(random: Random, scale: number): number {
    const { kernel, sectorLosses } = this;
    const { bucketBounds, width, states, lossesPerObligor, loans } = this.book;
    for (let sector = 0; sector < sectorLosses.length; sector++) sectorLosses[sector] = 0;
    kernel.seed(random.bits(), random.bits(), random.bits());
    this.hitCount =
      states > 0
        ? kernel.sweepMigrations(bucketBounds.length / 2, width, scale, states, lossesPerObligor)
        : kernel.sweepDefaults(bucketBounds.length / 2, width, scale, loans.length > 0);
    let loss = 0;
    for (let sector = 0; sector < sectorLosses.length; sector++) loss += sectorLosses[sector];
    return loss;
  }

  /** Adds `weight` times each obligor's loss in the last run to its position in `totals`. */
  addLosses(totals: Float64Array, weight: number): void {
    const { hits, hitLosses, hitCount } = this;
    const { amounts } = this.book;
    for (let hit = 0; hit < hitCount; hit++) {
      const position = hits[hit];
      totals[position] += weight * (hitLosses ? hitLosses[hit] : amounts[position]);
    }
  }
}
