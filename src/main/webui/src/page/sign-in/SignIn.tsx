import { LogIn } from "lucide-react";
import { type FormEvent, useState } from "react";
import { Button, ErrorText, Field } from "../../common/ui/controls.js";
import { useAsync, useTask } from "../../common/ui/hooks.js";
import { Loading } from "../../common/ui/notices.js";
import { useUi } from "../../common/ui/UiRoot.js";
import { findProvider, goToProvider, keepPasted } from "./credentials.js";
import { callerOf } from "./useAccount.js";

export function SignIn({ ended, error, onDone }: { ended?: boolean; error?: unknown; onDone(): void }) {
  const { t, explain } = useUi();
  const { value: provider, current } = useAsync("", findProvider);
  const [pasted, setPasted] = useState("");
  const task = useTask();
  const token = pasted.replace(/^\s*Bearer\s/i, "").replace(/[^\x21-\x7e]/g, "");
  const submit = (event: FormEvent) => {
    event.preventDefault();
    task.run(async () => {
      await callerOf(token);
      keepPasted(token);
      onDone();
    });
  };
  if (!current) return <Loading />;
  return (
    <main className="lg-sign-in">
      <form onSubmit={submit}>
        <img src="icon.svg" alt="" />
        <h1>{t("signInTo")}</h1>
        {ended && <p role="status">{t("signInEnded")}</p>}
        {provider && (
          <Button look="primary" icon={LogIn} autoFocus onPress={() => task.run(() => goToProvider(provider))}>
            {t("signIn")}
          </Button>
        )}
        <Field label={t(provider ? "orPasteToken" : "pasteToken")}>
          <input
            className="lg-input"
            type="password"
            autoComplete="off"
            autoFocus={!provider}
            value={pasted}
            onChange={(event) => setPasted(event.target.value)}
          />
        </Field>
        <Button type="submit" look={provider ? "outline" : "primary"} isDisabled={!token}>
          {t("useToken")}
        </Button>
        <ErrorText>{task.error || error ? explain(task.error ?? error) : undefined}</ErrorText>
      </form>
    </main>
  );
}
