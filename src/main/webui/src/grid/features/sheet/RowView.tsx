import { CopyPlus, Pencil } from "lucide-react";
import { useEffect, useState } from "react";
import type { Cells, Row } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { Button, ErrorText } from "../../../common/ui/controls.js";
import { useAsync, useLatest } from "../../../common/ui/hooks.js";
import { cellOf } from "../../core/columns/column.js";
import { OWN_TITLE } from "../../core/columns/expressions.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { useGridQuery } from "../../core/live/useGridQuery.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { having } from "../../core/state/query.js";
import { Fields } from "../cells/ValueView.js";
import { RelatedRows } from "../links/RelatedRows.js";
import { RowForm } from "./RowForm.js";

/** The sheet of the row that the state names by some of its values. */
export function OpenRow({ cells }: { cells: Cells }) {
  const grid = useLatest(useGrid());
  const { client, table, matching, update } = grid.current;
  const { data } = useLive();
  const isIt = (row: Row) => Object.entries(cells).every(([name, value]) => same(cellOf(row, { name }), value));
  const [loaded] = useState(() => data?.rows.find((line): line is Row => !!line.data && isIt(line)));
  const { value, error, current } = useAsync("", async (signal) => {
    const query = { ...matching, search: undefined, filter: { and: having(cells) }, limit: 1 };
    return loaded ?? ((await client.query(table.name, query, signal)).rows[0] as Row | undefined);
  });
  const row = loaded ?? value;

  useEffect(() => {
    if (row || !current) return;
    grid.current.fail(error ?? grid.current.t("rowGone"));
    grid.current.update({ row: null });
  }, [row, current, error, grid]);
  return row ? <RowView opened={row} onClose={() => update({ row: null })} /> : null;
}

/** A row's values, kept live, and the rows of other tables that point to it. */
export function RowView({ opened, onClose }: { opened: Row; onClose(): void }) {
  const { table, layout, features, matching, show, t } = useGrid();
  const keyed = table.key.length > 0;
  const { data } = useGridQuery({
    computed: { ...matching.computed, ...(table.title && { [OWN_TITLE]: table.title }) },
    timeZone: matching.timeZone,
    pinned: keyed ? [opened.id] : undefined,
    limit: 0,
  });
  const row = data?.pinned?.[0] ?? opened;
  const gone = keyed && data && !data.pinned?.length;
  const links = features.links ? (table.links ?? []).filter(({ kind }) => kind === "many") : [];

  const openForm = (adding: boolean) => {
    onClose();
    show(<RowForm row={row} adding={adding} />);
  };
  const extra = features.edit && !gone && (
    <>
      <Button look="outline" icon={Pencil} onPress={() => openForm(false)}>
        {t("edit")}
      </Button>
      <Button look="outline" icon={CopyPlus} onPress={() => openForm(true)}>
        {t("duplicate")}
      </Button>
    </>
  );
  const title = cellOf(row, { name: OWN_TITLE });
  const name = t("rowNamed", { id: row.id });
  return (
    <FormDialog
      shape="sheet"
      className={links.length > 0 ? "lg-with-related" : undefined}
      title={title && title !== row.id ? `${title} · ${name}` : name}
      extra={extra}
      onClose={onClose}
    >
      <ErrorText>{gone ? t("rowGone") : undefined}</ErrorText>
      <Fields row={row} names={layout.ordered.map((column) => column.name)} whole />
      {!gone && <RelatedRows row={row} links={links} />}
    </FormDialog>
  );
}
