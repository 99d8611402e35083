import { LogOut, Table2, Upload, UserRound } from "lucide-react";
import { type MouseEvent, useState } from "react";
import type { Table } from "../client/index.js";
import { fold } from "../grid/search/fold.js";
import { Button, FindInput, IconButton, Select } from "../grid/ui/controls.js";
import { useSurroundings } from "../grid/ui/Surface.js";
import type { Preferences } from "./preferences.js";
import type { Account } from "./sign-in/useAccount.js";

const FEW = 10;

export const tableLink = (table: string) => `?${new URLSearchParams({ table })}`;

interface Props {
  tables: Table[];
  current: string | undefined;
  /** On a phone, where it is otherwise out of the way. */
  open: boolean;
  preferences: Preferences;
  account: Account;
  onOpen(table: string): void;
  onImport: (() => void) | undefined;
  onClose(): void;
}

export function Sidebar({ tables, current, open, preferences, account, onOpen, onImport, onClose }: Props) {
  const { t } = useSurroundings();
  const [text, setText] = useState("");
  const follow = (event: MouseEvent, name: string) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    onOpen(name);
  };
  return (
    <>
      <aside className="lg-sidebar" data-open={open || undefined}>
        <div className="lg-brand">
          <img src="icon.svg" alt="" />
          Livegrid
        </div>
        {tables.length > FEW && <FindInput label={t("findTable")} text={text} onChange={setText} />}
        <nav aria-label={t("tables")}>
          {tables
            .filter(({ name, settings }) => fold(`${name} ${settings.label ?? ""}`).includes(fold(text)))
            .map(({ name, settings }) => (
              <a
                key={name}
                className="lg-item"
                href={tableLink(name)}
                title={name}
                aria-current={name === current && "page"}
                onClick={(event) => follow(event, name)}
              >
                <Table2 />
                <bdi className="lg-text">{settings.label ?? name}</bdi>
              </a>
            ))}
        </nav>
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
