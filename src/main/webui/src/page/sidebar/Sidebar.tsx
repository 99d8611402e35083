import { LogOut, Upload, UserRound } from "lucide-react";
import type { MouseEvent } from "react";
import type { Table } from "../../client/index.js";
import { Button, IconButton, Select } from "../../common/ui/controls.js";
import { useUi } from "../../common/ui/UiRoot.js";
import type { Preferences } from "../preferences.js";
import type { Account } from "../sign-in/useAccount.js";
import { TableList } from "./TableList.js";

interface Props {
  tables: Table[];
  current: string | undefined;
  /** Whether it is open on a narrow screen, where it is hidden by default. */
  open: boolean;
  preferences: Preferences;
  account: Account;
  onOpen(table: string): void;
  onImport: (() => void) | undefined;
  onClose(): void;
}

export function Sidebar({ tables, current, open, preferences, account, onOpen, onImport, onClose }: Props) {
  const { t } = useUi();
  return (
    <>
      {current && (
        // biome-ignore lint/a11y/useValidAnchor: a change of the address would be a step in the grid's history
        <a className="lg-skip" href="#main" onClick={skipToRows}>
          {t("skipToGrid")}
        </a>
      )}
      <aside className="lg-sidebar" data-open={open || undefined}>
        <div className="lg-brand">
          <img src="icon.svg" alt="" />
          Livegrid
        </div>
        <TableList tables={tables} current={current} onOpen={onOpen} />
        {onImport && (
          <Button look="outline" icon={Upload} onPress={onImport}>
            {t("importFile")}
          </Button>
        )}
        <div className="lg-pairs">
          <Select
            aria-label={t("theme")}
            value={preferences.theme}
            options={(["system", "light", "dark"] as const).map((theme) => [theme, t(theme)])}
            onChange={preferences.setTheme}
          />
          <Select<"en" | "ar">
            aria-label={t("language")}
            value={preferences.language}
            options={[
              ["en", "English"],
              ["ar", "العربية"],
            ]}
            onChange={preferences.setLanguage}
          />
        </div>
        {account.signOut && (
          <div className="lg-account">
            <UserRound />
            <bdi className="lg-text lg-spacer" title={account.caller.roles.join(", ")}>
              {account.name}
            </bdi>
            <IconButton className="lg-flip" icon={LogOut} label={t("signOut")} onPress={account.signOut} />
          </div>
        )}
      </aside>
      {open && <button type="button" className="lg-scrim" aria-label={t("close")} onClick={onClose} />}
    </>
  );
}

function skipToRows(event: MouseEvent): void {
  event.preventDefault();
  document.querySelector<HTMLElement>(".lg-table, .lg-cards")?.focus();
}
