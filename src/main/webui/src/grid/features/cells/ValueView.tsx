import { Check, X } from "lucide-react";
import type { MouseEvent, ReactNode } from "react";
import type { Row, Value } from "../../../client/index.js";
import { cellOf, type GridColumn, shownBy } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { isCountryCode, optionOf } from "../../core/values/formatter.js";
import { ParentLink } from "../links/ParentLink.js";
import { highlight } from "../search/highlight.js";
import { tint } from "./colors.js";
import { flagOf } from "./flags.js";
import { imageOf, linkOf } from "./links.js";

const LONGEST_TEXT = 500;

/** A value in its column's format. `whole` keeps long text uncut, and `marked` shows what the search matched. */
export function ValueView({
  column,
  value,
  whole,
  marked,
}: {
  column: GridColumn;
  value: Value;
  whole?: boolean;
  marked?: boolean;
}): ReactNode {
  const { format, state, columns, t } = useGrid();
  if (value === null) return <span className="lg-null">{t("null")}</span>;
  const { kind, max } = column.format;
  if (Array.isArray(value)) {
    const shown = whole ? value : value.slice(0, max ?? 20);
    return (
      <span className="lg-list">
        {shown.map((element, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: elements repeat
          <ValueView key={index} column={column} value={element} marked={marked} />
        ))}
        {shown.length < value.length && <span className="lg-more">+{format.count(value.length - shown.length)}</span>}
      </span>
    );
  }
  const full = format.text(column, value);
  const cut = whole || full.length <= LONGEST_TEXT ? full : `${full.slice(0, LONGEST_TEXT)}…`;
  const text = marked ? highlight(cut, state.search, column, columns) : cut;
  const option = optionOf(column, value);
  if (kind === "badge" || kind === "list") {
    return (
      <span className="lg-badge" data-kind={kind} style={tint(option?.color)}>
        {option?.icon && <span aria-hidden>{option.icon}</span>}
        <bdi>{text}</bdi>
      </span>
    );
  }
  if (kind === "boolean") {
    return (
      <span className="lg-boolean" data-value={value}>
        {value ? <Check /> : <X />}
        {text}
      </span>
    );
  }
  const icon = kind === "country" && isCountryCode(value) ? flagOf(value) : option?.icon;
  return (
    <>
      {icon && (
        <span className="lg-symbol" aria-hidden>
          {icon}
        </span>
      )}
      <bdi className="lg-text" data-monospace={column.format.monospace || undefined}>
        {text}
      </bdi>
    </>
  );
}

/** A row's value for a column, with its link or image and the embedder's renderers. */
export function CellContent({ row, column, whole }: { row: Row; column: GridColumn; whole?: boolean }): ReactNode {
  const { props } = useGrid();
  if (column.display) return column.display.cell(row);
  // Just after ALTER TABLE, a row may lack a column that the description has. That must not be shown as null.
  if (!Object.hasOwn(row.data, column.name) || column.untyped) return null;
  const value = cellOf(row, column);
  const { kind, round, label } = column.format;
  const image = kind === "image" && imageOf(column, row);
  const href = column.link ? undefined : linkOf(column, row);
  let children = image ? (
    <img
      className="lg-image"
      src={image}
      alt={column.label}
      data-round={round}
      loading="lazy"
      referrerPolicy="no-referrer"
    />
  ) : (
    <ValueView column={column} value={href && kind === "link" && label ? label : value} whole={whole} marked />
  );
  // A parent that the caller may not see has no title, and its key leads nowhere.
  const title = cellOf(row, shownBy(column));
  if (column.link && title !== null) {
    children = (
      <ParentLink row={row} column={column} link={column.link} whole={whole}>
        <ValueView column={shownBy(column)} value={title} whole={whole} marked />
      </ParentLink>
    );
  } else if (href) {
    const follow = (event: MouseEvent) => {
      if (!props.onLink || event.defaultPrevented || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      props.onLink(href, row);
    };
    children = (
      <a
        className="lg-link"
        href={href}
        target={/^https?:/i.test(href) ? "_blank" : undefined}
        rel="noreferrer"
        tabIndex={whole ? undefined : -1}
        draggable={false}
        onClick={follow}
      >
        {children}
      </a>
    );
  }
  const render = column.renderers.cell ?? props.renderers?.cell;
  return render ? render({ row, column, value, children }) : children;
}

/** A row's values under their labels. */
export function Fields({ row, names, whole }: { row: Row; names: string[]; whole?: boolean }) {
  const { column } = useGrid();
  return (
    <dl className="lg-fields" data-whole={whole}>
      {names
        .flatMap((name) => column(name) ?? [])
        .map((shown) => (
          <div key={shown.name}>
            <dt>{shown.label}</dt>
            <dd>
              <CellContent row={row} column={shown} whole={whole} />
            </dd>
          </div>
        ))}
    </dl>
  );
}
