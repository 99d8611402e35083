import { renderToString } from "react-dom/server";
import Page from "./Page.jsx";

// As a framework does, this renders the server component, and passes its props on to the browser.
const element = await Page();
process.stdout.write(JSON.stringify({ html: renderToString(element), props: element.props }));
