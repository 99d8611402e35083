import { COLORS } from "./configuration.js";

/** Keeps each series in its colour while a filter or a change takes others away or adds them. */
export class SeriesHues {
  #known = new Map<string, number>();

  /** A number for each series. No two are equal while there are colours left. */
  of(series: string[]): number[] {
    const taken = new Set<number>();
    const kept = series.map((name) => {
      const hue = this.#known.get(name);
      return hue === undefined || taken.has(hue) ? undefined : taken.add(hue) && hue;
    });
    let free = 0;
    return series.map((name, place) => {
      while (taken.has(free)) free++;
      const hue = kept[place] ?? free++ % COLORS;
      this.#known.set(name, hue);
      return hue;
    });
  }
}
