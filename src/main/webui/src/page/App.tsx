import { useEffect } from "react";
import { lazy } from "../common/ui/lazy.js";
import { Failure, Loading } from "../common/ui/notices.js";
import { UiRoot, useUi } from "../common/ui/UiRoot.js";
import { JournalsProvider } from "../grid/features/undo/useJournal.js";
import { usePreferences } from "./preferences.js";
import { useAccount } from "./sign-in/useAccount.js";
import { Workspace } from "./Workspace.js";

const SignIn = lazy(async () => (await import("./sign-in/SignIn.js")).SignIn);

export function App() {
  const preferences = usePreferences();
  const { state, reload } = useAccount();
  return (
    <UiRoot className="lg-app" theme={preferences.theme} locale={preferences.locale}>
      <DocumentLanguage />
      {state.kind === "loading" && <Loading />}
      {state.kind === "failed" && <Failure error={state.error} retry={reload} />}
      {state.kind === "out" && <SignIn ended={state.ended} error={state.error} onDone={reload} />}
      {state.kind === "in" && (
        <JournalsProvider>
          <Workspace account={state.account} preferences={preferences} />
        </JournalsProvider>
      )}
    </UiRoot>
  );
}

function DocumentLanguage() {
  const { locale, rtl } = useUi();
  useEffect(() => {
    Object.assign(document.documentElement, { lang: /^ar\b/.test(locale) ? "ar" : "en", dir: rtl ? "rtl" : "ltr" });
  }, [locale, rtl]);
  return null;
}
