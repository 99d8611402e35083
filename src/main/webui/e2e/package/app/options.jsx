import { LiveGrid, LivegridClient, useLiveQuery } from "livegrid";
import "livegrid/style.css";
import { useState } from "react";
import { createRoot } from "react-dom/client";

const { url, table } = Object.fromEntries(new URLSearchParams(location.search));
const client = new LivegridClient({ url });

/** Uses everything that an embedder can pass, and shows what it hears back. */
function App() {
  const [heard, hear] = useState("");
  const [search, setSearch] = useState("country:ES");
  const { data } = useLiveQuery(client, table, { aggregates: { id: ["max"] }, limit: 0 });
  return (
    <>
      <output>{heard}</output>
      <p id="hook">{data?.aggregates.id.max}</p>
      <LiveGrid
        url={url}
        table={table}
        token={() => "from-the-host"}
        caption="Our items"
        style={{ height: 500, "--lg-accent": "rgb(1, 2, 3)" }}
        state={{ search }}
        initialState={{ sort: [{ id: "id", desc: true }] }}
        urlState
        onStateChange={(_, change) => change.search !== undefined && setSearch(change.search)}
        features={{ views: false, group: false }}
        strings={{ addRow: "New" }}
        displayColumns={[
          { name: "twice", cell: (row) => row.data.id * 2 },
          { name: "letters", cell: (row) => row.data.name.length },
        ]}
        extensions={[
          { match: "name", cell: ({ children }) => <>{children}!</> },
          { match: ({ type }) => type === "date", settings: { label: "When", link: "/days/{day}" } },
        ]}
        renderers={{
          cell: ({ value, children }) => (value === true ? "yep" : children),
          header: ({ children }) => <>#{children}</>,
          filter: ({ column, onChange }) => (
            <button type="button" onClick={() => onChange({ column: column.name, op: "isEmpty" })}>
              Only empty
            </button>
          ),
          card: ({ row }) => `Card ${row.id}`,
          detail: ({ row }) => `Detail ${row.id}`,
          empty: ({ reset }) => (
            <button type="button" onClick={reset}>
              Start over
            </button>
          ),
          toolbar: ({ update, children }) => (
            <>
              {children}
              <button type="button" onClick={() => update({ display: "cards" })}>
                As cards
              </button>
            </>
          ),
        }}
        rowActions={[
          {
            label: "Ship",
            inline: true,
            disabled: (row) => (row.data.paid ? undefined : "Unpaid"),
            run: (row) => hear(`ship ${row.id}`),
          },
        ]}
        bulkActions={[{ label: "Print", run: ({ count }) => hear(`print ${count}`) }]}
        onRowClick={(row) => hear(`click ${row.id}`)}
        onLink={(link) => hear(`link ${link}`)}
        onSelectionChange={({ ids }) => hear(`select ${ids}`)}
      />
    </>
  );
}

createRoot(document.getElementById("root")).render(<App />);
