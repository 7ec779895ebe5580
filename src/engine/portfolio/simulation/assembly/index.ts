// AssemblyScript. After a change here, `npm run build:kernel` writes ../sweep-binary.ts again.
import { ADDRESSES } from "./state";

export { sweepDefaults } from "./defaults";
export { seed } from "./draws";
export { sweepMigrations } from "./migrations";

export function addressTable(): usize {
  return ADDRESSES;
}

export function firstFreeByte(): usize {
  return __heap_base;
}
