import type { Grid } from "./context.js";
import type { GridState } from "./state/state.js";
import { writeUrl } from "./state/url.js";

/** Copies this page's address with the given state. Where the clipboard is closed, it shows the link to copy. */
export async function copyLink({ notify, fail, t }: Grid, state: Partial<GridState>): Promise<void> {
  const link = writeUrl(location.href, state);
  try {
    await navigator.clipboard.writeText(link);
    notify(t("linkCopied"));
  } catch {
    fail(t("copyThisLink", { link }));
  }
}
