package dev.quintet.core.sim;

import java.util.Set;

/** Where ITU-T E.212 assigns MNCs of three digits. An IMSI does not say how long its MNC is. */
final class MncLengths {
    /** North America, most of the Caribbean, Honduras, Argentina, Colombia and the Falklands. */
    private static final Set<Integer> THREE_DIGIT_MCCS = Set.of(
            302, 310, 311, 312, 313, 314, 315, 316, 334, 338, 342, 344, 346, 348, 352, 354, 356, 358, 360, 365, 366,
            376, 708, 722, 732, 750);

    private static final int INDIA = 405;

    private MncLengths() {}

    static int of(String imsi) {
        int mcc = Integer.parseInt(imsi, 0, 3, 10);
        int mnc = Integer.parseInt(imsi, 3, 6, 10);
        // India has both lengths under this one MCC.
        boolean three = mcc == INDIA ? (mnc >= 25 && mnc <= 47) || mnc >= 750 : THREE_DIGIT_MCCS.contains(mcc);
        return three ? 3 : 2;
    }
}
