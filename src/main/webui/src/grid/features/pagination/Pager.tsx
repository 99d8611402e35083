import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight, type LucideIcon } from "lucide-react";
import { clamp } from "../../../common/collections.js";
import { Button, IconButton, Select } from "../../../common/ui/controls.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import type { PageTurn } from "../../core/live/useCursorPage.js";
import type { GridState } from "../../core/state/state.js";

const SIZES = [10, 25, 50, 100, 250];
const NUMBERS = 5;

export function Pager({ pageSize }: { pageSize: number }) {
  const { state, update, t, format, fail } = useGrid();
  const { data, start, count, turn } = useLive();
  const { page } = state;
  const size = data?.size ?? 0;
  const pages = Math.max(1, Math.ceil(size / pageSize));
  const first = clamp(page - 2, 1, Math.max(1, pages - NUMBERS + 1));
  const numbers = Array.from({ length: Math.min(NUMBERS, pages) }, (_, index) => first + index);
  const sizes = [...new Set([...SIZES, ...(state.pageSize === "fit" ? [] : [pageSize])])].sort((a, b) => a - b);
  const step = (icon: LucideIcon, label: string, to: number) => (
    <IconButton
      className="lg-flip"
      icon={icon}
      label={label}
      isDisabled={to === page || to < 1 || to > pages}
      onPress={() => update({ page: to })}
    />
  );
  const turning = (icon: LucideIcon, to: PageTurn, possible: boolean) => (
    <IconButton
      className="lg-flip"
      icon={icon}
      label={t(`${to}Page`)}
      isDisabled={!possible}
      onPress={() => turn?.(to).catch(fail)}
    />
  );

  return (
    <nav className="lg-pager" aria-label={t("pages")}>
      <Select<GridState["pageSize"]>
        aria-label={t("pageSize")}
        value={state.pageSize}
        options={[...sizes.map((rows) => [rows, t("perPage", { count: rows })] as const), ["fit", t("fitHeight")]]}
        onChange={(chosen) => update({ pageSize: chosen })}
      />
      <span className="lg-range">
        {t("rangeOf", { from: count ? start + 1 : 0, to: count ? start + count : 0, all: size })}
      </span>
      {turn ? (
        <>
          {turning(ChevronsLeft, "first", start > 0)}
          {turning(ChevronLeft, "previous", start > 0)}
          {turning(ChevronRight, "next", start + count < size)}
        </>
      ) : (
        <>
          {step(ChevronsLeft, t("firstPage"), 1)}
          {step(ChevronLeft, t("previousPage"), page - 1)}
          {numbers.map((number) => (
            <Button
              key={number}
              className="lg-page"
              aria-label={t("page", { page: number })}
              aria-current={number === page && "page"}
              onPress={() => update({ page: number })}
            >
              {format.count(number)}
            </Button>
          ))}
          {step(ChevronRight, t("nextPage"), page + 1)}
          {step(ChevronsRight, t("lastPage"), pages)}
        </>
      )}
    </nav>
  );
}
