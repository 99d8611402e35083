import { useEffect, useState } from "react";
import type { LivegridClient } from "../../client/index.js";
import { useAnswer } from "../../common/ui/hooks.js";

/** The server's tables, listed again whenever the user comes back, who may have made one elsewhere. */
export function useTables(client: LivegridClient) {
  const { value, error, retry } = useAnswer("", () => client.tables());
  // A list that fails to come leaves the last one standing.
  const [tables, setTables] = useState(value);
  if (value && value !== tables) setTables(value);
  useEffect(() => {
    addEventListener("focus", retry);
    return () => removeEventListener("focus", retry);
  }, [retry]);
  return { tables, error, retry };
}
