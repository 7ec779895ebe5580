import type { Contribution, SimulationDetails } from "./details";

/** Who holds the losses, obligor by obligor. */
export interface Holders {
  /** A JSON list, which crosses threads at once where a million strings would stall the page. */
  names: string;
  sectorNames: string[];
  sector: Int32Array;
  exposure: Float64Array;
  el: Float64Array;
}

const TOP_OBLIGORS = 100;

/** Adds up the blocks' tail losses, which are by position in `order`, and ranks obligors and sectors by them. */
export function contributionsOf(
  { names, sectorNames, sector, exposure, el }: Holders,
  order: Int32Array,
  blocks: Float64Array[],
): Pick<SimulationDetails, "obligors" | "sectors" | "obligorCount"> {
  const es = new Float64Array(sector.length);
  for (const block of blocks) block.forEach((loss, position) => (es[order[position]] += loss));

  const sectors = sectorNames.map((name): Contribution => ({ name, exposure: 0, el: 0, es: 0 }));
  for (let obligor = 0; obligor < es.length && sectors.length > 0; obligor++) {
    const total = sectors[sector[obligor]];
    total.exposure += exposure[obligor];
    total.el += el[obligor];
    total.es += es[obligor];
  }

  const obligorNames = JSON.parse(names) as string[];
  const least = es.toSorted().at(-TOP_OBLIGORS) ?? -Infinity;
  const obligors = [...es.keys()]
    .filter((obligor) => es[obligor] >= least)
    .sort((a, b) => es[b] - es[a])
    .slice(0, TOP_OBLIGORS)
    .map((obligor) => ({ name: obligorNames[obligor], exposure: exposure[obligor], el: el[obligor], es: es[obligor] }));
  return { obligors, sectors: sectors.sort((a, b) => b.es - a.es), obligorCount: es.length };
}
