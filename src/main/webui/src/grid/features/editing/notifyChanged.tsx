import { lazy } from "../../../common/ui/lazy.js";
import type { Grid } from "../../core/context.js";
import { cellCount, type Step } from "../undo/steps.js";

const ChangesDialog = lazy(async () => (await import("./ChangesDialog.js")).ChangesDialog);

/** Says how many cells a step changed, and offers to list them, since a sort or filter may have moved their rows away. */
export function notifyChanged({ t, notify, show }: Grid, step: Step): void {
  notify(t("changedCells", { count: cellCount(step) }), {
    label: t("review"),
    run: () => show(<ChangesDialog step={step} />),
  });
}
