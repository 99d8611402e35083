import { Tab, TabList, TabPanel, Tabs } from "react-aria-components";
import type { Cells, Link, Query, Row } from "../../../client/index.js";
import { ErrorText } from "../../../common/ui/controls.js";
import { useAsync } from "../../../common/ui/hooks.js";
import { useLiveQuery } from "../../../react/useLiveQuery.js";
import { buildColumns } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { NestedGrid } from "../../core/NestedGrid.js";
import { ALL_FEATURES } from "../../core/props.js";
import { defaultState } from "../../core/state/defaults.js";
import { having } from "../../core/state/query.js";
import { useDescription } from "../../core/useDescription.js";
import { linkedCells } from "./ParentLink.js";

/** A socket has 64 subscriptions by default. The counts of further links are read once. */
const MOST_LIVE = 16;

const counting = (where: Cells): Query => ({ filter: { and: having(where) }, limit: 0 });

/** A tab for each many link, with a grid of the rows that point to this one. Those that have rows come first. */
export function RelatedRows({ row, links }: { row: Row; links: Link[] }) {
  const { client, table: own, t } = useGrid();
  // No row points to a null.
  const followed = links.filter((link) => !Object.values(linkedCells(link, row)).includes(null));
  const { value } = useAsync(JSON.stringify(followed), async (signal) => {
    const count = async (link: Link) => {
      // A grid that cannot be read says why once it is opened.
      const answer = await client.query(link.table, counting(linkedCells(link, row)), signal).catch(() => undefined);
      return { link, total: answer?.total };
    };
    return (await Promise.all(followed.map(count))).sort((a, b) => Number(!a.total) - Number(!b.total));
  });
  if (!value) return followed.length > 0 && <p className="lg-hint">{t("checkingLinks")}</p>;
  if (value.length === 0) return null;
  const isAmbiguous = ({ name, table }: Link) =>
    table === own.name || links.some((other) => other.name !== name && other.table === table);
  return (
    <Tabs className="lg-related">
      <TabList aria-label={t("relatedRows")}>
        {value.map(({ link, total }, index) => (
          <Tab key={link.name} id={index} className="lg-tab">
            {({ isSelected }) => (
              <>
                <TableLabel name={link.table} /> {isAmbiguous(link) && <small>{link.references.join(", ")}</small>}{" "}
                <span className="lg-tally">
                  {isSelected || index < MOST_LIVE ? (
                    <LiveCount table={link.table} where={linkedCells(link, row)} first={total} />
                  ) : (
                    <Count total={total} />
                  )}
                </span>
              </>
            )}
          </Tab>
        ))}
      </TabList>
      {value.map(({ link }, index) => (
        <TabPanel key={link.name} id={index}>
          <RelatedGrid link={link} where={linkedCells(link, row)} />
        </TabPanel>
      ))}
    </Tabs>
  );
}

function TableLabel({ name }: { name: string }) {
  return <bdi className="lg-text">{useDescription(name).described?.settings.label ?? name}</bdi>;
}

/** The columns that point to the row are the same in all of these, and so start hidden. */
function RelatedGrid({ link, where }: { link: Link; where: Cells }) {
  const { described, problem } = useDescription(link.table);
  if (!described) return <ErrorText>{problem}</ErrorText>;
  const hidden = [...link.references, ...defaultState(described, buildColumns(described, ALL_FEATURES)).hidden];
  return <NestedGrid table={link.table} where={where} initialState={{ hidden, display: "table", tree: null }} />;
}

function LiveCount({ table, where, first }: { table: string; where: Cells; first: number | undefined }) {
  const { data } = useLiveQuery(useGrid().client, table, counting(where));
  return <Count total={data?.total ?? first} />;
}

function Count({ total }: { total: number | undefined }) {
  const { format } = useGrid();
  return total === undefined ? "…" : format.count(total);
}
