package android.os;

/** Stands in for Android's class, which reads system properties through native code. */
public final class Build {
    public static final String TYPE = "user";

    private Build() {}
}
