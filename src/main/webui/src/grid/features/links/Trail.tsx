import { ArrowLeft } from "lucide-react";
import { createContext, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { Button } from "../../../common/ui/controls.js";
import { useUi } from "../../../common/ui/UiRoot.js";
import type { Destination, LiveGridProps, Navigation } from "../../core/props.js";

/** Whether another table covers the grid, whose dialogs must then make way. */
export const Covered = createContext(false);

interface Props {
  props: LiveGridProps;
  draw(props: LiveGridProps): ReactNode;
}

/**
 * Follows foreign keys for a host without a `navigation`: the other table covers the grid, with a button that leads
 * back. The grid beneath stays mounted, and so keeps its state and its place.
 */
export function Trail({ props, draw }: Props) {
  const { t } = useUi();
  const [destination, setDestination] = useState<Destination>();
  const beneath = useRef<HTMLDivElement>(null);
  const [navigation] = useState<Navigation>(() => ({ open: setDestination }));
  const own = useMemo(() => ({ ...props, navigation: props.navigation ?? navigation }), [props, navigation]);
  const { features, timeZone, onLink } = props;
  const next = useMemo(
    () => destination && { table: destination.table, initialState: destination.state, features, timeZone, onLink },
    [destination, features, timeZone, onLink],
  );

  const away = useRef(false);
  useEffect(() => {
    if (away.current && !next) beneath.current?.querySelector<HTMLElement>(".lg-table, .lg-cards")?.focus();
    away.current = !!next;
  }, [next]);

  return (
    <>
      <div className="lg-stop" ref={beneath} data-covered={next && ""}>
        <Covered.Provider value={!!next}>{draw(own)}</Covered.Provider>
      </div>
      {next && (
        <div className="lg-stop lg-onward">
          <div className="lg-line">
            <Button className="lg-back" icon={ArrowLeft} autoFocus onPress={() => setDestination(undefined)}>
              {t("backTo", { name: props.caption ?? props.table })}
            </Button>
            <strong className="lg-text">{next.table}</strong>
          </div>
          <div className="lg-stop">
            <Trail props={next} draw={draw} />
          </div>
        </div>
      )}
    </>
  );
}
