import type { PivotState } from "../../core/state/state.js";
import { PivotFields } from "./PivotFields.js";
import { PivotTable } from "./PivotTable.js";

export function PivotView({ pivot }: { pivot: PivotState }) {
  return (
    <div className="lg-pivot">
      <div className="lg-stage">
        {/* An answer is kept while the next one loads, but one of another shape would be misread. */}
        <PivotTable key={JSON.stringify([pivot.rows, pivot.columns])} pivot={pivot} />
      </div>
      <PivotFields pivot={pivot} />
    </div>
  );
}
