import { LiveGrid } from "livegrid";
import "livegrid/style.css";
import { createRoot } from "react-dom/client";

const { url, table } = Object.fromEntries(new URLSearchParams(location.search));
createRoot(document.getElementById("root")).render(<LiveGrid url={url} table={table} style={{ height: 500 }} />);
