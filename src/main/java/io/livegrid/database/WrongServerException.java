package io.livegrid.database;

import java.sql.SQLException;

/** A server answered, but is not of the kind that {@code target_session_attrs} asks for. */
public final class WrongServerException extends SQLException {
    private static final long serialVersionUID = 1;

    WrongServerException(String message) {
        super(message, SqlState.UNABLE_TO_CONNECT);
    }
}
