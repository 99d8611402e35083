import { X } from "lucide-react";
import { useMemo, useState } from "react";

const NOTICE_MS = 4000;
/** Long enough to read a notice and reach its button. */
const ACTION_MS = 12_000;
const MOST_LASTING = 4;

export interface ToastAction {
  label: string;
  run(): void;
}

export interface FailureOptions {
  /** Keeps the toast until it is dismissed, even if others follow. For a message that holds what the user typed. */
  lasting?: boolean;
  action?: ToastAction;
  /** What the error is about, by which it can be withdrawn. */
  topic?: string;
}

interface Toast extends FailureOptions {
  text: string;
  error?: boolean;
}

export function useToasts() {
  const [toasts, setToasts] = useState<Toast[]>([]);
  const actions = useMemo(() => {
    const dismiss = (toast: Toast) => setToasts((all) => all.filter((other) => other !== toast));
    const show = (toast: Toast) => {
      const stays = ({ lasting, text }: Toast) => lasting && text !== toast.text;
      setToasts((all) => [...all.filter(stays).slice(-MOST_LASTING), toast]);
      if (!toast.error) setTimeout(() => dismiss(toast), toast.action ? ACTION_MS : NOTICE_MS);
    };
    const withdraw = (topics: string[]) => {
      const settled = ({ topic }: Toast) => topic !== undefined && topics.includes(topic);
      setToasts((all) => (all.some(settled) ? all.filter((toast) => !settled(toast)) : all));
    };
    return { show, dismiss, withdraw };
  }, []);
  return { toasts, ...actions };
}

export function Toasts({ toasts, dismiss, label }: { toasts: Toast[]; dismiss(toast: Toast): void; label: string }) {
  return (
    <div className="lg-toasts" aria-live="polite" data-react-aria-top-layer="true">
      {toasts.map((toast) => (
        <div key={toast.text} className="lg-toast" data-error={toast.error} role={toast.error ? "alert" : undefined}>
          <span dir="auto">{toast.text}</span>
          {toast.action && (
            <button
              type="button"
              className="lg-button"
              data-look="outline"
              onClick={() => {
                dismiss(toast);
                toast.action?.run();
              }}
            >
              {toast.action.label}
            </button>
          )}
          <button type="button" className="lg-mini" aria-label={label} onClick={() => dismiss(toast)}>
            <X />
          </button>
        </div>
      ))}
    </div>
  );
}
