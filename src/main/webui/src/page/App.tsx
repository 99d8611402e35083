import { useEffect, useMemo } from "react";
import { LivegridClient } from "../client/index.js";
import { Surface, useSurroundings } from "../grid/ui/Surface.js";
import { usePreferences } from "./preferences.js";
import { Workspace } from "./Workspace.js";

export function App() {
  const preferences = usePreferences();
  // A sign-in gate belongs here: it stands in for the workspace until it can give this client a `token` provider.
  const client = useMemo(() => new LivegridClient({ url: new URL(".", location.href).href }), []);
  return (
    <Surface className="lg-app" theme={preferences.theme} locale={preferences.locale}>
      <DocumentLanguage />
      <Workspace client={client} preferences={preferences} />
    </Surface>
  );
}

function DocumentLanguage() {
  const { locale, rtl } = useSurroundings();
  useEffect(() => {
    Object.assign(document.documentElement, { lang: /^ar\b/.test(locale) ? "ar" : "en", dir: rtl ? "rtl" : "ltr" });
  }, [locale, rtl]);
  return null;
}
