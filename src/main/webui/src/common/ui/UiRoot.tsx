import { type CSSProperties, createContext, type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import { UNSAFE_PortalProvider } from "react-aria";
import { I18nProvider, isRTL } from "react-aria-components";
import { en, type Strings } from "../i18n/en.js";
import { createExplainer } from "../i18n/explain.js";
import { createTranslator, type Translator } from "../i18n/translate.js";
import { useLanguage } from "../i18n/useLanguage.js";
import { useProvided } from "../useProvided.js";
import { onServer } from "./dom.js";
import { type FailureOptions, type ToastAction, Toasts, useToasts } from "./Toasts.js";

export interface Ui {
  locale: string;
  rtl: boolean;
  t: Translator<Strings>;
  /** Announces text to screen readers through a live region. */
  announce(text: string): void;
  notify(text: string, action?: ToastAction): void;
  /** Shows an error until it is dismissed. */
  fail(error: unknown, options?: FailureOptions): void;
  /** Removes the errors that have one of these topics. */
  withdraw(topics: string[]): void;
  /** An error's message, in the page's language. */
  explain(error: unknown): string;
}

const UiContext = createContext<Ui | undefined>(undefined);

export function useUi(): Ui {
  return useProvided(UiContext);
}

interface Props {
  theme?: "light" | "dark" | "system";
  locale?: string;
  strings?: Partial<Strings>;
  className?: string;
  style?: CSSProperties;
  children: ReactNode;
}

/** The themed root. Menus and dialogs open inside it, so that they inherit its variables and direction. */
export function UiRoot({ theme = "system", locale: chosen, strings, className, style, children }: Props) {
  const locale = chosen ?? globalThis.navigator?.language ?? "en";
  const language = useLanguage(locale);
  // The first drawing waits for the language. A later change of it must not unmount what is open.
  const [started, setStarted] = useState(!!language || onServer);
  if (language && !started) setStarted(true);
  const [announcement, announce] = useState("");
  const { toasts, show, dismiss, withdraw } = useToasts();
  const layer = useRef<HTMLDivElement>(null);
  const container = useCallback(() => layer.current, []);

  const ui = useMemo<Ui>(() => {
    const phrases = { ...(language ?? en), ...strings };
    const t = createTranslator<Strings>(phrases, locale);
    const explain = createExplainer(phrases, t);
    return {
      locale,
      rtl: isRTL(locale),
      t,
      announce,
      explain,
      withdraw,
      notify: (text, action) => show({ text, action }),
      fail: (error, options) => show({ ...options, text: explain(error), error: true }),
    };
  }, [locale, language, strings, show, withdraw]);

  return (
    <div className={`lg ${className ?? ""}`} style={style} data-theme={theme} dir={ui.rtl ? "rtl" : "ltr"}>
      <I18nProvider locale={locale}>
        <UNSAFE_PortalProvider getContainer={container}>
          <UiContext.Provider value={ui}>{started && children}</UiContext.Provider>
        </UNSAFE_PortalProvider>
      </I18nProvider>
      <div className="lg-layer" ref={layer} />
      <div className="lg-unseen" aria-live="polite" data-live-announcer="true">
        {announcement}
      </div>
      <Toasts toasts={toasts} dismiss={dismiss} label={ui.t("dismiss")} />
    </div>
  );
}
