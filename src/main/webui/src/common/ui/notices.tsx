import { CircleAlert, type LucideIcon, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./controls.js";
import { useUi } from "./UiRoot.js";

export function Notice({
  icon: Icon,
  title,
  role,
  children,
}: {
  icon: LucideIcon;
  title: string;
  role?: "alert";
  children?: ReactNode;
}) {
  return (
    <div className="lg-notice" role={role}>
      <span className="lg-notice-icon">
        <Icon />
      </span>
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function Failure({ error, retry, children }: { error: unknown; retry(): void; children?: ReactNode }) {
  const { t, explain } = useUi();
  return (
    <Notice icon={CircleAlert} title={t("loadFailed")} role="alert">
      <p dir="auto">{explain(error)}</p>
      <div className="lg-line">
        <Button look="outline" icon={RotateCw} onPress={retry}>
          {t("retry")}
        </Button>
        {children}
      </div>
    </Notice>
  );
}

export function Loading() {
  const { t } = useUi();
  return <div className="lg-loading" role="progressbar" aria-label={t("loading")} />;
}
