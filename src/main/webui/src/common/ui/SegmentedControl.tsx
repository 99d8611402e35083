import { useId } from "react";
import type { Strings } from "../i18n/en.js";
import { useUi } from "./UiRoot.js";

/** Radio buttons side by side. Each option is also the key of its label. */
export function SegmentedControl<T extends keyof Strings>({
  label,
  value,
  options,
  onChange,
}: {
  label: string;
  value: T;
  options: T[];
  onChange(value: T): void;
}) {
  const { t } = useUi();
  const name = useId();
  return (
    <fieldset className="lg-field">
      <legend>{label}</legend>
      <div className="lg-segments">
        {options.map((option) => (
          <label key={option}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            {t(option)}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
