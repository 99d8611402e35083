package io.livegrid.live;

import io.livegrid.access.Caller;
import io.livegrid.access.Quotas;
import io.livegrid.access.Tokens;
import io.livegrid.limits.Limits;
import io.livegrid.store.Rooms;
import java.util.Optional;

/**
 * What all sockets of a server share.
 *
 * @param tokens empty if the server has no sign-in
 */
record LiveContext(
        SharedWindows windows,
        Rooms rooms,
        LiveScheduler scheduler,
        Limits limits,
        Quotas quotas,
        Optional<Tokens> tokens) {
    /** May block. */
    Caller identify(String token) {
        return tokens.map(checker -> checker.verify(token)).orElse(Caller.ADMIN);
    }
}
