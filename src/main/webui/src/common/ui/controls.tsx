import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Button as AriaButton, type ButtonProps, Tooltip, TooltipTrigger } from "react-aria-components";

type Props = Omit<ButtonProps, "children" | "className"> & { className?: string };

export function Button({
  icon: Icon,
  look = "plain",
  className = "",
  children,
  ...props
}: Props & { icon?: LucideIcon; look?: "plain" | "outline" | "primary" | "danger"; children?: ReactNode }) {
  return (
    <AriaButton {...props} className={`lg-button ${className}`} data-look={look}>
      {Icon && <Icon />}
      {children}
    </AriaButton>
  );
}

export function IconButton({
  icon: Icon,
  label,
  hint = label,
  className = "",
  ...props
}: Props & { icon: LucideIcon; label: string; hint?: string }) {
  return (
    <TooltipTrigger delay={600}>
      <AriaButton {...props} className={`lg-button lg-icon-button ${className}`} aria-label={label}>
        <Icon />
      </AriaButton>
      <Tooltip className="lg-tooltip" offset={6}>
        {" "}
        {hint}
      </Tooltip>
    </TooltipTrigger>
  );
}

/** A button inside a cell. The grid's own keys reach what it does, so it is no tab stop, and it is cheap to draw. */
export function CellButton({
  icon: Icon,
  label,
  className = "",
  ...props
}: ComponentProps<"button"> & { icon: LucideIcon; label: string }) {
  return (
    <button type="button" tabIndex={-1} className={`lg-mini ${className}`} aria-label={label} {...props}>
      <Icon />
    </button>
  );
}

/** An input that filters the list beneath it. */
export function FindInput({ label, text, onChange }: { label: string; text: string; onChange(text: string): void }) {
  return (
    <input
      className="lg-input"
      type="search"
      aria-label={label}
      placeholder={label}
      value={text}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

export function Checkbox({ mixed = false, ...props }: ComponentProps<"input"> & { mixed?: boolean }) {
  const mark = (input: HTMLInputElement | null) => {
    if (input) input.indeterminate = mixed;
  };
  return <input type="checkbox" className="lg-checkbox" ref={mark} {...props} />;
}

export function Check({
  children,
  onChange,
  ...props
}: {
  children: ReactNode;
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: Checkbox is an input
    <label className="lg-check">
      <Checkbox {...props} onChange={(event) => onChange(event.target.checked)} />
      {children}
    </label>
  );
}

type SelectProps<T> = Omit<ComponentProps<"select">, "value" | "onChange"> & {
  value: T;
  options: (readonly [value: T, label: string])[];
  onChange(value: T): void;
};

/** A native select, which works best on phones. Values may be of any type. */
export function Select<T>({ value, options, onChange, className = "", ...props }: SelectProps<T>) {
  const choose = (index: string) => {
    const option = options[Number(index)];
    if (option) onChange(option[0]);
  };
  return (
    <select
      {...props}
      className={`lg-input ${className}`}
      value={options.findIndex(([other]) => other === value)}
      onChange={(event) => choose(event.target.value)}
    >
      {options.map(([, label], index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the index is the option's value
        <option key={index} value={index}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function Field({ label, children }: { label: ReactNode; children: ReactNode }) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the child is the control
    <label className="lg-field">
      <span>{label}</span>
      {children}
    </label>
  );
}

export function ErrorText({ children }: { children: string | undefined }) {
  return children ? (
    <p className="lg-error" role="alert" dir="auto">
      {children}
    </p>
  ) : null;
}
