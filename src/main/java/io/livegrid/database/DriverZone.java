package io.livegrid.database;

import java.time.ZoneId;
import java.util.Date;
import java.util.TimeZone;

/**
 * The JVM's time zone under the name UTC. The JDBC driver sends the default zone's name when it signs in, with no option
 * to leave it out, and PostgreSQL refuses a name that it does not know. Clocks and logs keep the local time.
 */
@SuppressWarnings("JavaUtilDate")
final class DriverZone extends TimeZone {
    private final TimeZone local;

    private DriverZone(TimeZone local) {
        this.local = local;
        setID("UTC");
    }

    /** Makes every JDBC session start in UTC. */
    static synchronized void install() {
        TimeZone local = TimeZone.getDefault();
        if (!local.getID().equals("UTC")) {
            TimeZone.setDefault(new DriverZone(local));
        }
    }

    @Override
    public ZoneId toZoneId() {
        return local.toZoneId();
    }

    @Override
    public int getOffset(long millis) {
        return local.getOffset(millis);
    }

    @Override
    public int getOffset(int era, int year, int month, int day, int dayOfWeek, int millis) {
        return local.getOffset(era, year, month, day, dayOfWeek, millis);
    }

    @Override
    public int getRawOffset() {
        return local.getRawOffset();
    }

    @Override
    public void setRawOffset(int millis) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean useDaylightTime() {
        return local.useDaylightTime();
    }

    @Override
    public boolean inDaylightTime(Date date) {
        return local.inDaylightTime(date);
    }
}
