import { Button } from "../../../common/ui/controls.js";
import type { Grid } from "../context.js";
import { FormDialog } from "./overlays.js";

interface Question {
  title: string;
  text?: string;
  action: string;
  /** The label of a secondary action. */
  other?: string;
  /** Starts the focus on Cancel, so that a stray Enter does no harm. */
  danger?: boolean;
}

/** Shows a confirmation dialog. Resolves to the button that was pressed, or to undefined if it is cancelled. */
export function confirm(grid: Grid, { title, text, action, other, danger }: Question) {
  return new Promise<"action" | "other" | undefined>((resolve) => {
    const answer = (choice?: "action" | "other") => {
      grid.close();
      resolve(choice);
    };
    const extra = other && (
      <Button look="outline" onPress={() => answer("other")}>
        {other}
      </Button>
    );
    grid.show(
      <FormDialog
        title={title}
        action={action}
        danger={danger}
        focusAction={!danger}
        extra={extra}
        onSubmit={async () => answer("action")}
        onClose={() => answer()}
      >
        {text && <p>{text}</p>}
      </FormDialog>,
    );
  });
}
