package dev.quintet.peer.qmi;

/** The control service, which hands out client ids. */
public final class Ctl {
    public static final int SERVICE = 0;
    public static final int VERSION_INFO = 0x21;
    public static final int ALLOCATE_CLIENT = 0x22;
    public static final int RELEASE_CLIENT = 0x23;
    public static final int SYNC = 0x27;

    private Ctl() {}
}
