import type { Strings } from "../../../common/i18n/en.js";
import { useGrid } from "../../core/context.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import type { Features } from "../../core/props.js";

type Entry = [keys: string[], does: keyof Strings, needs?: keyof Features];

const SECTIONS: [title: keyof Strings, entries: Entry[]][] = [
  [
    "keys.moving",
    [
      [["↑", "↓", "←", "→", "Home", "End", "PgUp", "PgDn"], "keys.move"],
      [["Ctrl+↑", "Ctrl+↓", "Ctrl+Home", "Ctrl+End"], "keys.moveToEnd"],
      [["Shift+↑", "Shift+↓", "Shift+←", "Shift+→"], "keys.mark"],
      [["Space", "Shift+Space"], "keys.select", "select"],
      [["Ctrl+A"], "selectAll", "select"],
      [["Esc"], "keys.drop"],
      [["Ctrl+C"], "keys.copy"],
      [["?"], "keys.list"],
    ],
  ],
  [
    "keys.editing",
    [
      [["Enter", "F2"], "keys.edit", "edit"],
      [["Enter", "Tab"], "keys.save", "edit"],
      [["Esc"], "keys.cancel", "edit"],
      [["Shift+Enter"], "keys.breakLine", "edit"],
      [["Alt+Enter"], "largeEditor", "edit"],
      [["Ctrl+Enter"], "keys.saveLarge", "edit"],
      [["Space"], "keys.toggle", "edit"],
      [["Ctrl+V"], "keys.paste", "edit"],
      [["Ctrl+Enter"], "keys.fillRange", "edit"],
      [["Ctrl+D"], "keys.fillDown", "edit"],
      [["Delete"], "keys.empty", "edit"],
      [["Ctrl+Z"], "undo", "edit"],
      [["Ctrl+Shift+Z", "Ctrl+Y"], "redo", "edit"],
    ],
  ],
  [
    "keys.rows",
    [
      [["Shift+Enter"], "keys.sheet"],
      [["Ctrl+Enter"], "keys.link"],
      [["Shift+F10"], "rowMenu", "rowMenu"],
      [["Enter"], "keys.expand"],
      [["Alt+↑", "Alt+↓"], "keys.moveRow", "edit"],
    ],
  ],
  [
    "keys.headers",
    [
      [["Enter", "Shift+Enter"], "keys.sort", "sort"],
      [["Alt+↓"], "keys.menu"],
      [["Alt+←", "Alt+→"], "keys.resize", "resize"],
      [["Shift+←", "Shift+→"], "keys.moveColumn", "columns"],
    ],
  ],
];

export function ShortcutsDialog() {
  const { features, close, t } = useGrid();
  const command = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
  return (
    <FormDialog shape="wide" title={t("keys")} onClose={close}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls by keyboard */}
      <div className="lg-keys" tabIndex={0} role="group" aria-label={t("keys")}>
        {SECTIONS.map(([title, entries]) => {
          const usable = entries.filter(([, , needs]) => !needs || features[needs]);
          if (usable.length === 0) return null;
          return (
            <div key={title}>
              <h3>{t(title)}</h3>
              <dl>
                {usable.map(([keys, does]) => (
                  <div key={does}>
                    <dt>{t(does)}</dt>
                    <dd dir="ltr">
                      {keys.map((key) => (
                        <kbd key={key}>{key.replace("Ctrl", command)}</kbd>
                      ))}
                    </dd>
                  </div>
                ))}
              </dl>
            </div>
          );
        })}
      </div>
    </FormDialog>
  );
}
