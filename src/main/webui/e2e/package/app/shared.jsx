import { LiveGrid, LiveGridProvider } from "livegrid";
import "livegrid/style.css";
import { createRoot } from "react-dom/client";

const { url, table } = Object.fromEntries(new URLSearchParams(location.search));

createRoot(document.getElementById("root")).render(
  <LiveGridProvider
    url={url}
    style={{ height: 340 }}
    strings={{ addRow: "New" }}
    features={{ views: false }}
    renderers={{
      row: ({ row, children }) => (
        <div title={`Item ${row.id}`} style={{ display: "contents" }}>
          {children}
        </div>
      ),
    }}
  >
    <LiveGrid table={table} />
    <LiveGrid table={table} strings={{ addRow: "Own" }} features={{ search: false }} />
  </LiveGridProvider>,
);
