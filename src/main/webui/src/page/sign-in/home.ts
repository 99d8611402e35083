/** The page's own address, which is also the server's. */
export const home = () => new URL(".", location.href).href;
