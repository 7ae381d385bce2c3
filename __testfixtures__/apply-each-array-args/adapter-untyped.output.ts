import { applyEach } from "./apply-each.cjs"
import { fns } from "./tasks"

applyEach(fns, [1], () => {})
