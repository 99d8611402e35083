import { Download, Link, LogOut, Pencil, Trash2, X } from "lucide-react";
import { Button, IconButton } from "../../../common/ui/controls.js";
import { lazy } from "../../../common/ui/lazy.js";
import { useGrid } from "../../core/context.js";
import { copyLink } from "../../core/copyLink.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { Menu } from "../../core/overlays/overlays.js";
import { isEmpty } from "../../core/state/selection.js";
import { NO_SELECTION } from "../../core/state/state.js";
import { ExportItems } from "../export/ExportItems.js";
import { Total } from "../totals/FooterRow.js";

const BulkDelete = lazy(async () => (await import("../editing/BulkDialogs.js")).BulkDelete);
const BulkEdit = lazy(async () => (await import("../editing/BulkDialogs.js")).BulkEdit);

export function SelectionBar() {
  const grid = useGrid();
  const { state, update, features, props, layout, show, t } = grid;
  const { data } = useLive();
  const { selection, room } = state;
  if (!data?.selection || (isEmpty(selection) && !room)) return null;
  const { count, aggregates } = data.selection;
  const none = count === 0;

  const share = () => {
    const name =
      room ?? crypto.getRandomValues(new BigUint64Array(2)).reduce((text, part) => text + part.toString(36), "");
    update({ room: name });
    copyLink(grid, { ...grid.changes, room: name });
  };
  const openExport = (anchor: Element) =>
    show(
      <Menu anchor={anchor} label={t("export")} placement="top">
        <ExportItems selection={selection} />
      </Menu>,
    );
  return (
    <section className="lg-selection-bar" aria-label={t("selection")}>
      <strong>{t("selected", { count })}</strong>
      {room && (
        <span className="lg-badge" data-kind="list">
          {t("shared")}
        </span>
      )}
      {count < data.total && (
        <Button className="lg-accent" onPress={() => update({ selection: { all: true, except: [] } })}>
          {t("selectAllCount", { count: data.total })}
        </Button>
      )}
      {!none &&
        aggregates &&
        layout.shown
          .filter(({ column }) => Object.hasOwn(aggregates, column.name))
          .map(({ column }) => <Total key={column.name} column={column} of={aggregates} note={column.label} />)}
      <span className="lg-rule" />
      {features.edit && grid.columns.some(({ can }) => can.edit) && (
        <Button icon={Pencil} isDisabled={none} onPress={() => show(<BulkEdit />)}>
          {t("edit")}
        </Button>
      )}
      {features.export && (
        <Button icon={Download} isDisabled={none} onPress={(event) => openExport(event.target)}>
          {t("export")}
        </Button>
      )}
      {props.bulkActions?.map((action) => (
        <Button
          key={action.label}
          isDisabled={none}
          onPress={() =>
            Promise.resolve()
              .then(() => action.run({ selection, query: grid.matching, count }))
              .catch(grid.fail)
          }
        >
          {action.icon}
          {action.label}
        </Button>
      ))}
      {features.edit && (
        <Button className="lg-danger" icon={Trash2} isDisabled={none} onPress={() => show(<BulkDelete />)}>
          {t("delete")}
        </Button>
      )}
      {props.urlState && <IconButton icon={Link} label={t("shareSelection")} onPress={share} />}
      {room && <IconButton icon={LogOut} label={t("leaveRoom")} onPress={() => update({ room: null })} />}
      <IconButton icon={X} label={t("clearSelection")} onPress={() => update({ selection: NO_SELECTION })} />
    </section>
  );
}
