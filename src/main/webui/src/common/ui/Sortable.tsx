import { GripVertical } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId } from "react";
import { startDrag } from "./drag.js";
import { useUi } from "./UiRoot.js";

interface SortableItem {
  key: string;
  label: string;
  locked?: boolean;
  content: ReactNode;
}

/** A list that is reordered by dragging a handle, or by the arrow keys on it. */
export function Sortable({
  items,
  onMove,
}: {
  items: SortableItem[];
  onMove(key: string, target: string, after: boolean): void;
}) {
  const { t, announce } = useUi();
  const kind = useId();
  const step = (event: KeyboardEvent, item: SortableItem, index: number) => {
    const by = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
    const neighbour = items[index + by];
    if (!by || !neighbour) return;
    event.preventDefault();
    onMove(item.key, neighbour.key, by > 0);
    announce(t("movedTo", { name: item.label, position: index + by + 1 }));
  };
  return (
    <ul className="lg-sortable">
      {items.map((item, index) => (
        <li key={item.key} data-drop={kind} data-key={item.key}>
          <button
            type="button"
            className="lg-mini lg-grip"
            disabled={item.locked}
            aria-label={t("reorder", { name: item.label })}
            onKeyDown={(event) => step(event, item, index)}
            onPointerDown={(event) => {
              if (item.locked) return;
              startDrag(event, {
                kind,
                label: item.label,
                axis: "y",
                onDrop: (target, after) => target !== undefined && onMove(item.key, target, after),
              });
            }}
          >
            <GripVertical />
          </button>
          {item.content}
        </li>
      ))}
    </ul>
  );
}
