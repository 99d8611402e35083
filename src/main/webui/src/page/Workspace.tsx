import { Menu, Table2, Upload } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import type { LivegridClient, Table } from "../client/index.js";
import { Button, IconButton } from "../common/ui/controls.js";
import { useAsync } from "../common/ui/hooks.js";
import { lazy } from "../common/ui/lazy.js";
import { Failure, Loading, Notice } from "../common/ui/notices.js";
import { useUi } from "../common/ui/UiRoot.js";
import type { Destination, Navigation } from "../grid/core/props.js";
import { writeUrl } from "../grid/core/state/url.js";
import { LiveGrid } from "../grid/LiveGrid.js";
import { useFileDrop } from "./import/useFileDrop.js";
import type { Preferences } from "./preferences.js";
import { Sidebar } from "./sidebar/Sidebar.js";
import { tableLink } from "./sidebar/TableList.js";
import { useTables } from "./sidebar/useTables.js";
import type { Account } from "./sign-in/useAccount.js";

const ImportDialog = lazy(async () => (await import("./import/ImportDialog.js")).ImportDialog);

const linkedTable = () => new URLSearchParams(location.search).get("table");

const hrefOf = ({ table, state }: Destination) => writeUrl(new URL(tableLink(table), location.href).href, state);

/** The table with the most foreign keys is usually the one that a database is about, such as its orders. */
function firstTable(tables: Table[]): Table | undefined {
  const rank = ({ partitionOf, links = [] }: Table) =>
    partitionOf ? -1 : links.filter(({ kind }) => kind === "one").length;
  return tables.toSorted((a, b) => rank(b) - rank(a))[0];
}

export function Workspace({ account, preferences }: { account: Account; preferences: Preferences }) {
  const { client, caller } = account;
  const features = useMemo(() => ({ settings: caller.admin }), [caller]);
  const { t } = useUi();
  const { tables, error, retry } = useTables(client);
  const [chosen, setChosen] = useState(linkedTable);
  const [visit, setVisit] = useState(0);
  const [menuOpen, setMenuOpen] = useState(false);
  const [file, setFile] = useState<File>();
  const picker = useRef<HTMLInputElement>(null);
  // Import is offered only if some table is writable, or to an admin who has no tables yet.
  const imports = !!tables && ((caller.admin && tables.length === 0) || tables.some(({ writable }) => writable));
  const dropping = useFileDrop(imports ? setFile : undefined);
  const name = chosen ?? (tables && firstTable(tables))?.name;
  const table = tables?.find((other) => other.name === name);
  const title = table?.settings.label ?? name ?? "Livegrid";

  useEffect(() => {
    const follow = () => setChosen(linkedTable());
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, []);
  useEffect(() => {
    document.title = name ? `${title} · Livegrid` : title;
    if (!name || linkedTable()) return;
    const url = new URL(location.href);
    url.searchParams.set("table", name);
    history.replaceState(null, "", url);
    setChosen(name);
  }, [name, title]);

  // Each table's last query string, which holds its search, filters and sort.
  const [lastLinks] = useState(() => new Map<string | null, string>());
  const remember = () => void lastLinks.set(linkedTable(), location.search);

  const go = (next: string, address: string) => {
    remember();
    history.pushState(null, "", address);
    setChosen(next);
    setVisit((count) => count + 1);
    setMenuOpen(false);
  };
  const open = (next: string, afresh = next === name) => go(next, (!afresh && lastLinks.get(next)) || tableLink(next));
  const [navigation] = useState<Navigation>(() => ({ href: hrefOf, open: (to) => go(to.table, hrefOf(to)) }));
  const imported = (next: string) => {
    setFile(undefined);
    retry();
    // An old filter could hide the new rows.
    open(next, true);
  };
  const dropped = () => {
    const other = tables?.find((each) => each.name !== name);
    if (other) imported(other.name);
    else location.assign(location.pathname);
  };
  const pick = imports ? () => picker.current?.click() : undefined;
  const nothing = error ? (
    <Failure error={error} retry={retry} />
  ) : !tables ? (
    <Loading />
  ) : (
    <Notice icon={Table2} title={t("noTables")}>
      <p>{t(imports ? "noTablesHint" : "noTablesForYou")}</p>
      {imports && (
        <Button look="primary" icon={Upload} onPress={pick}>
          {t("importFile")}
        </Button>
      )}
    </Notice>
  );
  return (
    <>
      <Sidebar
        tables={tables ?? []}
        current={name}
        open={menuOpen}
        preferences={preferences}
        account={account}
        onOpen={open}
        onImport={pick}
        onClose={() => setMenuOpen(false)}
      />
      <main id="main">
        <header>
          <IconButton
            className="lg-menu-button"
            icon={Menu}
            label={t("tables")}
            aria-expanded={menuOpen}
            onPress={() => setMenuOpen(!menuOpen)}
          />
          <h1 className="lg-text">
            <bdi>{title}</bdi>
          </h1>
          <bdi className="lg-text lg-hint">{table?.settings.description}</bdi>
          {caller.admin && table?.writable && (
            <IfImported client={client} table={table.name}>
              <TableActions client={client} table={table.name} onRenamed={imported} onDropped={dropped} />
            </IfImported>
          )}
          {table && !table.writable && (
            <span className="lg-badge" data-kind="list">
              {t("readOnlyTable")}
            </span>
          )}
        </header>
        {name ? (
          <LiveGrid
            key={visit}
            client={client}
            table={name}
            urlState
            // Stored searches and pins may contain data, so they are kept per user.
            storageKey={account.signOut ? `page:${caller.id}` : "page"}
            features={features}
            navigation={navigation}
            theme={preferences.theme}
            locale={preferences.locale}
            onStateChange={remember}
            onSettingsChange={retry}
          />
        ) : (
          nothing
        )}
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ target }) => {
            setFile(target.files?.[0]);
            target.value = "";
          }}
        />
      </main>
      {dropping && (
        <div className="lg-drop">
          <Notice icon={Upload} title={t("dropToImport")} />
        </div>
      )}
      {file && (
        <ImportDialog
          key={[file.name, file.size, file.lastModified].join()}
          client={client}
          file={file}
          tables={tables ?? []}
          current={name}
          admin={caller.admin}
          onDone={imported}
          onClose={() => setFile(undefined)}
        />
      )}
    </>
  );
}

/** Asks here, so that the code for imported tables is not loaded for any other. */
function IfImported({ client, table, children }: { client: LivegridClient; table: string; children: ReactNode }) {
  const imported = useAsync(table, () => client.importedTables());
  return imported.value?.includes(table) ? children : null;
}

const TableActions = lazy(async () => (await import("./import/TableActions.js")).TableActions);
