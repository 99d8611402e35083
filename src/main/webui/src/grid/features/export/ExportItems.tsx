import { FileJson, FileSpreadsheet, FileText } from "lucide-react";
import type { ExportFormat, Selection } from "../../../client/index.js";
import { useGrid } from "../../core/context.js";
import { Item } from "../../core/overlays/overlays.js";

const KEEP_MS = 60_000;

/** Exports the visible columns of the matching or selected rows. It goes by fetch, which can carry a token. */
export function ExportItems({ selection }: { selection?: Selection }) {
  const { client, table, matching, lines, layout, notify, t } = useGrid();
  const download = async (format: ExportFormat) => {
    notify(t("exporting"));
    const columns = layout.shown.flatMap(({ column }) => (column.display ? [] : [column.name]));
    const query = { ...matching, sort: lines.sort?.filter((item) => !item.aggregate), columns };
    const response = await client.export(table.name, format, { query, selection });
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: `${table.name}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
  };
  return (
    <>
      <Item icon={FileText} label={t("exportAs", { format: "CSV" })} run={() => download("csv")} />
      <Item icon={FileSpreadsheet} label={t("exportAs", { format: "Excel" })} run={() => download("xlsx")} />
      <Item icon={FileJson} label={t("exportAs", { format: "JSON" })} run={() => download("json")} />
    </>
  );
}
