import { ChevronDown, Ellipsis, Info, Link, Pencil, Plus, RotateCcw, Save, Trash2 } from "lucide-react";
import { type KeyboardEvent, useRef } from "react";
import type { View } from "../../../client/index.js";
import { Button, IconButton } from "../../../common/ui/controls.js";
import { useSize } from "../../../common/ui/hooks.js";
import { lazy } from "../../../common/ui/lazy.js";
import { textWidths } from "../../../common/ui/measure.js";
import { useGrid } from "../../core/context.js";
import { copyLink } from "../../core/copyLink.js";
import { Item, Menu } from "../../core/overlays/overlays.js";
import { viewOfState } from "../../core/state/savedView.js";
import { LAYOUT_KEYS, QUERY_KEYS } from "../../core/state/state.js";

const DeleteView = lazy(async () => (await import("./ViewDialogs.js")).DeleteView);
const ViewDialog = lazy(async () => (await import("./ViewDialogs.js")).ViewDialog);

/** Room for the buttons beside the tabs, and what a tab adds to its name. */
const RESERVED = 200;
const TAB_PADDING = 26;
const WIDEST_TAB = 200;

export function ViewTabs() {
  const { views, state, changes, openView, show, rtl, t } = useGrid();
  const bar = useRef<HTMLDivElement>(null);
  const { width } = useSize(bar);
  const view = views.find(({ id }) => id === state.view);
  const tabs = [{ id: null, name: t("allRows"), description: null }, ...views];
  const active = view ?? tabs[0];
  const changed = [...QUERY_KEYS, ...LAYOUT_KEYS].some((key) => key in changes);

  // The open view always has a tab, and the others as far as they fit.
  const measure = bar.current ? textWidths(bar.current, { weight: 500 }) : () => 0;
  const widthOf = (name = "") => Math.min(WIDEST_TAB, measure(name) + TAB_PADDING);
  let room = width - RESERVED - widthOf(active?.name);
  const shown = tabs.filter((tab) => {
    if (tab !== active) room -= widthOf(tab.name);
    return tab === active || room >= 0;
  });
  const hidden = tabs.filter((tab) => !shown.includes(tab));

  const step = ({ key, currentTarget }: KeyboardEvent) => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    const next =
      (key === "ArrowRight") !== rtl ? currentTarget.nextElementSibling : currentTarget.previousElementSibling;
    if (next instanceof HTMLElement) next.focus();
  };
  const overflow = (anchor: Element) =>
    show(
      <Menu anchor={anchor} label={t("moreViews")}>
        {hidden.map(({ id, name }) => (
          <Item key={id} label={name} run={() => openView(id)} />
        ))}
      </Menu>,
    );
  return (
    <>
      <div className="lg-views" ref={bar}>
        <div role="tablist" aria-label={t("views")}>
          {shown.map((tab) => (
            <button
              key={tab.id}
              type="button"
              role="tab"
              className="lg-tab"
              aria-selected={tab === active}
              tabIndex={tab === active ? 0 : -1}
              title={tab.description ?? undefined}
              data-changed={(tab === view && changed) || undefined}
              onKeyDown={step}
              onClick={() => tab === active || openView(tab.id)}
            >
              <bdi className="lg-text">{tab.name}</bdi>
            </button>
          ))}
        </div>
        {hidden.length > 0 && (
          <Button icon={ChevronDown} aria-haspopup="menu" onPress={(event) => overflow(event.target)}>
            {t("moreCount", { count: hidden.length })}
          </Button>
        )}
        {view && (
          <IconButton
            icon={Ellipsis}
            label={t("viewMenu")}
            aria-haspopup="menu"
            onPress={(event) => show(<ViewMenu view={view} changed={changed} anchor={event.target} />)}
          />
        )}
        <IconButton icon={Plus} label={t("saveView")} onPress={() => show(<ViewDialog />)} />
      </div>
      {view?.notes.map((note) => (
        <div key={note} className="lg-banner" role="status">
          <Info />
          <span dir="auto">{note}</span>
        </div>
      ))}
    </>
  );
}

function ViewMenu({ view, changed, anchor }: { view: View; changed: boolean; anchor: Element }) {
  const grid = useGrid();
  const { client, table, state, views, setViews, openView, props, show, t } = grid;
  const locked = !view.editable && t("notYourView");
  const save = async () => {
    const saved = await client.updateView(table.name, view.id, viewOfState(grid));
    setViews(views.map((other) => (other.id === view.id ? saved : other)));
    openView(view.id, true);
  };
  return (
    <Menu anchor={anchor} label={t("viewMenu")}>
      <Item icon={Save} label={t("saveChanges")} disabled={locked || !changed} run={save} />
      <Item icon={RotateCcw} label={t("discardChanges")} disabled={!changed} run={() => openView(view.id, true)} />
      <Item icon={Pencil} label={t("renameOrShare")} disabled={locked} run={() => show(<ViewDialog view={view} />)} />
      {props.urlState && (
        <Item
          icon={Link}
          label={t("copyLink")}
          run={() => copyLink(grid, view.visibility === "shared" ? { view: view.id } : { ...state, view: null })}
        />
      )}
      <Item icon={Trash2} label={t("delete")} danger disabled={locked} run={() => show(<DeleteView view={view} />)} />
    </Menu>
  );
}
