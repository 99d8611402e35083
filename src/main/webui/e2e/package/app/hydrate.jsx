import { LiveGrid } from "livegrid";
import "livegrid/style.css";
import { hydrateRoot } from "react-dom/client";

const root = document.getElementById("root");
hydrateRoot(root, <LiveGrid {...JSON.parse(root.dataset.props)} />, { onRecoverableError: reportError });
