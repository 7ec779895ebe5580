import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/umd/node-adapter.js";
import { Service } from "./service";
import { carryInputErrors } from "./thread";

if (!parentPort) throw new Error("This file is a worker's entry point.");
carryInputErrors();
expose(new Service(), nodeEndpoint(parentPort));
