import * as async from "async"
import { fns } from "./tasks"

async.applyEach(fns, 1, () => {})
