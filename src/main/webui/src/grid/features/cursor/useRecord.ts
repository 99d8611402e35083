import { useEffect, useState } from "react";
import type { Row } from "../../../client/index.js";
import { useGrid } from "../../core/context.js";

/**
 * Subscribes to one row outside the window. Returns undefined until the server has answered, and null if it is deleted.
 */
export function useRecord(id: string | undefined): Row | null | undefined {
  const { client, table, matching } = useGrid();
  const context = JSON.stringify({ computed: matching.computed, timeZone: matching.timeZone });
  const [heard, setHeard] = useState<Row | null>();
  const [asked, setAsked] = useState(id);
  if (asked !== id) {
    setAsked(id);
    setHeard(undefined);
  }
  useEffect(() => {
    if (id === undefined) return;
    const query = { ...JSON.parse(context), pinned: [id], limit: 0 };
    const subscription = client.subscribe({ table: table.name, query }, ({ data }) => {
      if (data) setHeard(data.pinned?.[0] ?? null);
    });
    return () => subscription.close();
  }, [client, table.name, id, context]);
  return asked === id ? heard : undefined;
}
