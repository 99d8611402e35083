package io.livegrid.database;

/** A name or address, and a port. An IPv6 address has no brackets. */
record Host(String name, int port) {
    /** As a URL writes it. */
    @Override
    public String toString() {
        return (name.contains(":") ? "[" + name + "]" : name) + ":" + port;
    }
}
