import { clamp } from "../../../common/collections.js";

export const ROW_HEIGHTS = { compact: 28, normal: 36, comfortable: 46 };
export const DETAIL_HEIGHT = 140;

/** Browsers cap an element's height, Firefox at about 17 million pixels. */
const TALLEST = 8_000_000;
/** This many pixels at either end are never scaled, so that plain scrolling reaches the first and last rows. */
const UNSCALED = 20_000;

/** The positions of lines in virtual pixels, as if an element's height had no limit. */
export class Geometry {
  readonly length: number;
  /** The real height of the scrolled element. */
  readonly height: number;

  /** @param details the lines whose detail is open, ascending */
  constructor(
    readonly count: number,
    readonly rowHeight: number,
    private readonly details: number[],
  ) {
    this.length = this.offsetOf(count);
    this.height = Math.min(this.length, TALLEST);
  }

  offsetOf(index: number): number {
    return index * this.rowHeight + this.details.filter((open) => open < index).length * DETAIL_HEIGHT;
  }

  indexAt(offset: number): number {
    let plain = offset;
    for (const open of this.details) {
      const end = (open + 1) * this.rowHeight;
      if (plain < end) break;
      plain = Math.max(end - 1, plain - DETAIL_HEIGHT);
    }
    return clamp(Math.floor(plain / this.rowHeight), 0, Math.max(0, this.count - 1));
  }

  /** The offset that a scrollbar position stands for. */
  toOffset(scrollTop: number): number {
    return scale(scrollTop, this.height, this.length);
  }

  toScrollTop(offset: number): number {
    return scale(offset, this.length, this.height);
  }

  isNearEnd(scrollTop: number): boolean {
    return scrollTop < UNSCALED / 2 || scrollTop > this.height - UNSCALED / 2;
  }
}

function scale(position: number, from: number, to: number): number {
  if (from === to || position <= UNSCALED) return position;
  if (position >= from - UNSCALED) return position + to - from;
  return Math.round(UNSCALED + ((position - UNSCALED) * (to - 2 * UNSCALED)) / (from - 2 * UNSCALED));
}
