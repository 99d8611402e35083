import type { Grid } from "./context.js";
import type { GridState } from "./state/state.js";
import { writeUrl } from "./state/url.js";

/** Copies this page's URL with the given state. If the clipboard is unavailable, it shows the link instead. */
export async function copyLink({ notify, fail, t }: Grid, state: Partial<GridState>): Promise<void> {
  const link = writeUrl(location.href, state);
  try {
    await navigator.clipboard.writeText(link);
    notify(t("linkCopied"));
  } catch {
    fail(t("copyThisLink", { link }));
  }
}
