import { Check, ChevronRight, type LucideIcon, X } from "lucide-react";
import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import {
  Menu as AriaMenu,
  Dialog,
  Heading,
  MenuItem,
  MenuSection,
  Modal,
  ModalOverlay,
  Popover,
  type PopoverProps,
  Separator,
  SubmenuTrigger,
  Text,
} from "react-aria-components";
import { Button, ErrorText, IconButton } from "../../../common/ui/controls.js";
import { useTask } from "../../../common/ui/hooks.js";
import { isCommand } from "../../../common/ui/keyboard.js";
import { useUi } from "../../../common/ui/UiRoot.js";
import { useGrid } from "../context.js";

interface Anchored {
  anchor: Element;
  label: string;
  placement?: PopoverProps["placement"];
  children: ReactNode;
}

function Floating({ anchor, label, placement = "bottom start", children }: Anchored) {
  const { close } = useGrid();
  // The anchor may move or unmount while the overlay is open, so its position is captured once.
  const fixed = useMemo(() => ({ ref: { current: anchor }, box: anchor.getBoundingClientRect() }), [anchor]);
  return (
    <Popover
      className="lg-popover"
      aria-label={label}
      isOpen
      onOpenChange={close}
      triggerRef={fixed.ref}
      getTargetRect={() => fixed.box}
      placement={placement}
      offset={4}
      containerPadding={8}
    >
      {children}
    </Popover>
  );
}

export function Panel({ className = "", ...props }: Anchored & { className?: string }) {
  return (
    <Floating {...props}>
      <Dialog className={`lg-panel ${className}`} aria-label={props.label}>
        {props.children}
      </Dialog>
    </Floating>
  );
}

export function Menu(props: Anchored) {
  return (
    <Floating {...props}>
      <AriaMenu className="lg-menu" aria-label={props.label} autoFocus="first" shouldFocusWrap>
        {props.children}
      </AriaMenu>
    </Floating>
  );
}

interface ItemProps {
  label: string;
  icon?: LucideIcon;
  /** An icon that is not one of the grid's own. */
  symbol?: ReactNode;
  /** True, or the reason. */
  disabled?: boolean | string;
  danger?: boolean;
  id?: string;
  run?(): unknown;
}

export function Item({ label, icon: Icon, symbol, disabled, danger, id, run }: ItemProps) {
  const { close, fail } = useGrid();
  const act = async () => {
    close();
    try {
      await run?.();
    } catch (error) {
      fail(error);
    }
  };
  return (
    <MenuItem
      id={id}
      className="lg-item"
      textValue={label}
      isDisabled={!!disabled}
      data-danger={danger}
      onAction={run && act}
    >
      {({ hasSubmenu, isSelected }) => (
        <>
          <span className="lg-item-icon" aria-hidden>
            {isSelected ? <Check /> : Icon ? <Icon /> : symbol}
          </span>
          <span className="lg-item-text">
            <Text slot="label">{label}</Text>
            {typeof disabled === "string" && <Text slot="description">{disabled}</Text>}
          </span>
          {hasSubmenu && <ChevronRight className="lg-flip" />}
        </>
      )}
    </MenuItem>
  );
}

/** Items of which one is chosen. */
export function Choices<T>({
  label,
  value,
  options,
  onChange,
}: {
  label: string;
  value: T;
  options: (readonly [T, string])[];
  onChange(value: T): void;
}) {
  const chosen = options.findIndex(([other]) => other === value);
  return (
    <MenuSection aria-label={label} selectionMode="single" selectedKeys={[`${label}:${chosen}`]}>
      {options.map(([option, text], index) => (
        <Item key={String(option)} id={`${label}:${index}`} label={text} run={() => onChange(option)} />
      ))}
    </MenuSection>
  );
}

export function Submenu({ item, children }: { item: ReactElement; children: ReactNode }) {
  return (
    <SubmenuTrigger>
      {item}
      <Popover className="lg-popover" offset={0} containerPadding={8}>
        <AriaMenu className="lg-menu">{children}</AriaMenu>
      </Popover>
    </SubmenuTrigger>
  );
}

export function Divider() {
  return <Separator className="lg-divider" />;
}

interface FormProps {
  title: string;
  shape?: "dialog" | "wide" | "sheet";
  className?: string;
  /** The label of the button that submits. Without one, the form only shows. */
  action?: string;
  danger?: boolean;
  disabled?: boolean;
  cancel?: string;
  /** Starts the focus on the button that submits. */
  focusAction?: boolean;
  /** Whether something has been typed, which Esc then asks about. */
  dirty?: boolean;
  /** Further buttons, at the start of the footer. */
  extra?: ReactNode;
  /** If it fails, the form stays open with what was typed, and shows why. */
  onSubmit?(): Promise<unknown>;
  onClose(): void;
  children: ReactNode;
}

export function FormDialog({
  title,
  shape = "dialog",
  className = "",
  action,
  danger,
  disabled,
  cancel,
  focusAction,
  dirty,
  extra,
  onSubmit,
  onClose,
  children,
}: FormProps) {
  const { t, explain } = useUi();
  const task = useTask();
  const [asking, setAsking] = useState(false);
  const dismiss = () => (dirty ? setAsking(true) : onClose());
  return (
    <ModalOverlay className="lg-backdrop" data-shape={shape} isOpen onOpenChange={dismiss} isDismissable={!action}>
      <Modal className={`lg-modal ${className}`}>
        <Dialog className="lg-dialog" role={danger ? "alertdialog" : "dialog"}>
          <form
            noValidate
            onKeyDown={(event) => {
              if (event.key !== "Enter" || !isCommand(event) || danger) return;
              event.preventDefault();
              event.currentTarget.requestSubmit();
            }}
            onSubmit={(event) => {
              event.preventDefault();
              // React events bubble through portals, from a dialog that this one has opened.
              event.stopPropagation();
              if (onSubmit && !disabled) task.run(onSubmit);
            }}
          >
            <div className="lg-dialog-head">
              <Heading slot="title">{title}</Heading>
              <IconButton icon={X} label={t("close")} onPress={dismiss} />
            </div>
            <div className="lg-dialog-body">{children}</div>
            <ErrorText>{task.error ? explain(task.error) : undefined}</ErrorText>
            <div className="lg-dialog-foot">
              {extra}
              <span className="lg-spacer" />
              <Button look="outline" onPress={onClose} autoFocus={danger}>
                {cancel ?? t(action ? "cancel" : "done")}
              </Button>
              {action && (
                <Button
                  type="submit"
                  look={danger ? "danger" : "primary"}
                  isDisabled={disabled}
                  data-busy={task.busy || undefined}
                  autoFocus={focusAction}
                >
                  {action}
                </Button>
              )}
            </div>
          </form>
        </Dialog>
      </Modal>
      {asking && (
        <FormDialog
          title={t("discardTyped")}
          action={t("discard")}
          cancel={t("keepEditing")}
          danger
          onSubmit={async () => onClose()}
          onClose={() => setAsking(false)}
        >
          {null}
        </FormDialog>
      )}
    </ModalOverlay>
  );
}
