import { useEffect, useState } from "react";
import type { LivegridClient } from "../../client/index.js";
import { useAsync } from "../../common/ui/hooks.js";

/** The server's tables, reloaded when the user returns to the page, since one may have been created meanwhile. */
export function useTables(client: LivegridClient) {
  const { value, error, retry } = useAsync("", () => client.tables());
  // If reloading fails, the last list stays.
  const [tables, setTables] = useState(value);
  if (value && value !== tables) setTables(value);
  useEffect(() => {
    addEventListener("focus", retry);
    return () => removeEventListener("focus", retry);
  }, [retry]);
  return { tables, error, retry };
}
