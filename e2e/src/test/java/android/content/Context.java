package android.content;

import android.telephony.TelephonyManager;

/** Stands in for Android's class, for its EAP library, which asks only for the telephony service. */
public class Context {
    private final TelephonyManager telephony;

    public Context(TelephonyManager telephony) {
        this.telephony = telephony;
    }

    public Object getSystemService(String name) {
        return telephony;
    }
}
