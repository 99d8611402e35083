import { FileJson, FileSpreadsheet, FileText } from "lucide-react";
import type { ExportFormat, Query, Selection } from "../../../client/index.js";
import { type Grid, useGrid } from "../../core/context.js";
import { download } from "../../core/download.js";
import { Item } from "../../core/overlays/overlays.js";
import { pivotQuery } from "../../core/state/savedView.js";

/** Exports the pivot, or else the matching or selected rows. It goes by fetch, which can carry a token. */
export function ExportItems({ selection }: { selection?: Selection }) {
  const grid = useGrid();
  const { client, table, matching, state, notify, t } = grid;
  const save = async (format: ExportFormat) => {
    notify(t("exporting"));
    const query = state.pivot ? { ...matching, ...pivotQuery(state.pivot, state) } : rowsQuery(grid);
    const response = await client.export(table.name, format, { query, selection });
    download(await response.blob(), `${table.name}.${format}`);
  };
  return (
    <>
      <Item icon={FileText} label={t("exportAs", { format: "CSV" })} run={() => save("csv")} />
      <Item icon={FileSpreadsheet} label={t("exportAs", { format: "Excel" })} run={() => save("xlsx")} />
      <Item icon={FileJson} label={t("exportAs", { format: "JSON" })} run={() => save("json")} />
    </>
  );
}

/** The visible columns. A title comes beside its key, by which the file can still be joined to others. */
function rowsQuery({ matching, lines, layout }: Grid): Query {
  const columns = layout.shown.flatMap(({ column: { display, name, title } }) =>
    display ? [] : title ? [name, title.name] : [name],
  );
  return { ...matching, sort: lines.sort?.filter((item) => !item.aggregate), columns };
}
