package io.livegrid.launch;

import io.livegrid.options.BadStart;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;

/** Where the server listens. The name is resolved once, so the address that was checked is the one that is bound. */
record ListenAddress(InetAddress address, int port) {

    static ListenAddress resolve(String host, int port, boolean mayBeReached) {
        InetAddress address;
        try {
            address = InetAddress.getAllByName(host)[0];
        } catch (UnknownHostException e) {
            throw new BadStart("--host " + host + " is not a known name or address. Try 127.0.0.1.", e);
        }
        if (!address.isLoopbackAddress() && !mayBeReached) {
            throw new BadStart("--host " + host + " would let anyone who can reach this machine use the tables."
                    + " Set up auth, or add --allow-anonymous if you mean that.");
        }
        return new ListenAddress(address, port);
    }

    /** Fails now, in one line, rather than after the database has started. */
    void requireFree() {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(address, port));
        } catch (IOException e) {
            String where = "port " + port + " of " + address.getHostAddress();
            boolean taken = String.valueOf(e.getMessage()).contains("in use");
            throw new BadStart(
                    taken
                            ? "Another program is listening on " + where + ". Stop it, or choose another --port."
                            : "Cannot listen on " + where + " (" + e.getMessage()
                                    + "). Choose another --host or --port.",
                    e);
        }
    }
}
