package io.livegrid.replication;

/** Why changes cannot be streamed or copied for now. The message is for users: it names the cause and the fix. */
public final class ReplicationException extends Exception {
    public ReplicationException(String note) {
        super(note, null, false, false);
    }

    public String note() {
        return String.valueOf(getMessage());
    }
}
