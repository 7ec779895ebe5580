import { expose } from "comlink";
import { carryInputErrors } from "../../jobs/thread";
import { dataService } from "./data-service";

carryInputErrors();
expose(dataService);
