package io.livegrid.database;

import java.sql.SQLException;
import java.util.Set;

/** The error codes of PostgreSQL that Livegrid tells apart. A class is the first two characters of a code. */
public final class SqlState {
    public static final String CLASS_CONNECTION = "08";
    public static final String CLASS_NOT_SUPPORTED = "0A";
    public static final String CLASS_DATA = "22";
    public static final String CLASS_AUTHORIZATION = "28";
    public static final String CLASS_CATALOG_NAME = "3D";
    public static final String CLASS_SCHEMA_NAME = "3F";
    public static final String CLASS_ROLLBACK = "40";
    public static final String CLASS_SYNTAX_OR_ACCESS = "42";
    public static final String CLASS_RESOURCES = "53";
    public static final String CLASS_PROGRAM_LIMIT = "54";
    public static final String CLASS_OBJECT_STATE = "55";
    public static final String CLASS_OPERATOR_INTERVENTION = "57";
    public static final String CLASS_SYSTEM = "58";
    public static final String CLASS_SNAPSHOT = "72";
    public static final String CLASS_INTERNAL = "XX";

    public static final String UNABLE_TO_CONNECT = "08001";
    public static final String CONNECTION_REJECTED = "08004";
    public static final String CONNECTION_FAILURE = "08006";
    public static final String PROTOCOL_VIOLATION = "08P01";
    public static final String CHARACTER_NOT_IN_REPERTOIRE = "22021";
    public static final String INVALID_TEXT_REPRESENTATION = "22P02";
    public static final String UNTRANSLATABLE_CHARACTER = "22P05";
    public static final String NOT_NULL_VIOLATION = "23502";
    public static final String FOREIGN_KEY_VIOLATION = "23503";
    public static final String UNIQUE_VIOLATION = "23505";
    public static final String CHECK_VIOLATION = "23514";
    public static final String EXCLUSION_VIOLATION = "23P01";
    public static final String READ_ONLY_TRANSACTION = "25006";
    public static final String IDLE_IN_TRANSACTION_TIMEOUT = "25P03";
    public static final String TRANSACTION_TIMEOUT = "25P04";
    public static final String INVALID_AUTHORIZATION = "28000";
    public static final String INVALID_PASSWORD = "28P01";
    public static final String DEPENDENT_OBJECTS_EXIST = "2BP01";
    public static final String INVALID_CATALOG_NAME = "3D000";
    public static final String INVALID_SCHEMA_NAME = "3F000";
    public static final String DEADLOCK_DETECTED = "40P01";
    public static final String INSUFFICIENT_PRIVILEGE = "42501";
    public static final String SYNTAX_ERROR = "42601";
    public static final String UNDEFINED_COLUMN = "42703";
    public static final String UNDEFINED_OBJECT = "42704";
    public static final String DUPLICATE_OBJECT = "42710";
    public static final String DATATYPE_MISMATCH = "42804";
    public static final String WRONG_OBJECT_TYPE = "42809";
    public static final String CANNOT_COERCE = "42846";
    public static final String UNDEFINED_FUNCTION = "42883";
    public static final String UNDEFINED_TABLE = "42P01";
    public static final String DUPLICATE_TABLE = "42P07";
    public static final String TOO_MANY_CONNECTIONS = "53300";
    public static final String CONFIGURATION_LIMIT_EXCEEDED = "53400";
    public static final String OBJECT_IN_USE = "55006";
    public static final String LOCK_NOT_AVAILABLE = "55P03";
    public static final String QUERY_CANCELED = "57014";
    public static final String ADMIN_SHUTDOWN = "57P01";
    public static final String CANNOT_CONNECT_NOW = "57P03";
    public static final String FOREIGN_SERVER_UNREACHABLE = "HV00N";
    public static final String INTERNAL_ERROR = "XX000";

    private SqlState() {}

    public static boolean is(SQLException failure, String code) {
        return code.equals(failure.getSQLState());
    }

    public static String classOf(String code) {
        return code.substring(0, Math.min(2, code.length()));
    }

    /** Whether no session could be had, or the server has ended it or its statement. */
    public static boolean isOutOfReach(String code) {
        return Set.of(CLASS_CONNECTION, CLASS_AUTHORIZATION, CLASS_CATALOG_NAME, CLASS_OPERATOR_INTERVENTION)
                .contains(classOf(code));
    }

    /** Whether a request holds a character that the database's encoding lacks. */
    public static boolean isBadCharacter(String code) {
        return code.equals(UNTRANSLATABLE_CHARACTER) || code.equals(CHARACTER_NOT_IN_REPERTOIRE);
    }
}
