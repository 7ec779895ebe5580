import { expose } from "comlink";
import { withSeals } from "./sealed";
import { Service } from "./service";
import { carryInputErrors } from "./thread";

carryInputErrors();
expose(withSeals(new Service()));

// The page learns of this worker's end by getting the lock. Where locks are refused, it still hears of errors.
navigator.locks
  ?.request(self.name, () => {
    self.postMessage("locked");
    return new Promise(() => undefined);
  })
  .catch(() => undefined);
