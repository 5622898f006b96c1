package android.util;

/** Stands in for Android's class, which is native. The library asks {@link #isLoggable} before it logs. */
public final class Log {
    private Log() {}

    public static boolean isLoggable(String tag, int level) {
        return false;
    }
}
