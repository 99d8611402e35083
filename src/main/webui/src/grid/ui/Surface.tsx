import { X } from "lucide-react";
import { createContext, type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import { UNSAFE_PortalProvider } from "react-aria";
import { I18nProvider, isRTL } from "react-aria-components";
import { useProvided } from "../context.js";
import { ar } from "../language/ar.js";
import { en, type Strings } from "../language/en.js";
import { createTranslator, type Translator } from "../language/translate.js";
import type { LiveGridProps } from "../props.js";
import { messageOf } from "../records.js";

const NOTICE_MS = 4000;

export interface Surroundings {
  locale: string;
  rtl: boolean;
  t: Translator<Strings>;
  /** Says something to screen readers alone. */
  announce(text: string): void;
  notify(text: string): void;
  /** Shows an error until it is dismissed. */
  fail(error: unknown): void;
}

const SurroundingsContext = createContext<Surroundings | undefined>(undefined);

export function useSurroundings(): Surroundings {
  return useProvided(SurroundingsContext);
}

type Props = Pick<LiveGridProps, "theme" | "locale" | "strings" | "className" | "style"> & { children: ReactNode };

/** The themed root. Menus and dialogs open inside it, so that they inherit its variables and direction. */
export function Surface({ theme = "system", locale: chosen, strings, className, style, children }: Props) {
  const locale = chosen ?? globalThis.navigator?.language ?? "en";
  const [announcement, announce] = useState("");
  const [toast, setToast] = useState<{ text: string; error?: boolean }>();
  const layer = useRef<HTMLDivElement>(null);
  const container = useCallback(() => layer.current, []);

  const surroundings = useMemo<Surroundings>(
    () => ({
      locale,
      rtl: isRTL(locale),
      t: createTranslator({ ...(/^ar\b/.test(locale) ? ar : en), ...strings }, locale),
      announce,
      notify: (text) => {
        const notice = { text };
        setToast(notice);
        setTimeout(() => setToast((shown) => (shown === notice ? undefined : shown)), NOTICE_MS);
      },
      fail: (error) => setToast({ text: messageOf(error), error: true }),
    }),
    [locale, strings],
  );

  return (
    <div className={`lg ${className ?? ""}`} style={style} data-theme={theme} dir={surroundings.rtl ? "rtl" : "ltr"}>
      <I18nProvider locale={locale}>
        <UNSAFE_PortalProvider getContainer={container}>
          <SurroundingsContext value={surroundings}>{children}</SurroundingsContext>
        </UNSAFE_PortalProvider>
      </I18nProvider>
      <div className="lg-layer" ref={layer} />
      <div className="lg-unseen" aria-live="polite" data-live-announcer="true">
        {announcement}
      </div>
      <div className="lg-toasts" aria-live="polite" data-react-aria-top-layer="true">
        {toast && (
          <div className="lg-toast" data-error={toast.error} role={toast.error ? "alert" : undefined}>
            <span dir="auto">{toast.text}</span>
            <button
              type="button"
              className="lg-mini"
              aria-label={surroundings.t("dismiss")}
              onClick={() => setToast(undefined)}
            >
              <X />
            </button>
          </div>
        )}
      </div>
    </div>
  );
}
