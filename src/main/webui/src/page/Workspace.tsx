import { Menu, Table2, Upload } from "lucide-react";
import { useEffect, useMemo, useRef, useState } from "react";
import { Button, IconButton } from "../common/ui/controls.js";
import { Failure, Loading, Notice } from "../common/ui/notices.js";
import { useUi } from "../common/ui/UiRoot.js";
import { LiveGrid } from "../grid/LiveGrid.js";
import { ImportDialog } from "./import/ImportDialog.js";
import { useFileDrop } from "./import/useFileDrop.js";
import type { Preferences } from "./preferences.js";
import { Sidebar } from "./sidebar/Sidebar.js";
import { tableLink } from "./sidebar/TableList.js";
import { useTables } from "./sidebar/useTables.js";
import type { Account } from "./sign-in/useAccount.js";

const linkedTable = () => new URLSearchParams(location.search).get("table");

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
  const name = chosen ?? (tables?.find(({ partitionOf }) => !partitionOf) ?? tables?.[0])?.name;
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

  const open = (next: string, afresh = next === name) => {
    remember();
    history.pushState(null, "", (!afresh && lastLinks.get(next)) || tableLink(next));
    setChosen(next);
    setVisit(visit + 1);
    setMenuOpen(false);
  };
  const imported = (next: string) => {
    setFile(undefined);
    retry();
    // An old filter could hide the new rows.
    open(next, true);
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
          key={file.name}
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
