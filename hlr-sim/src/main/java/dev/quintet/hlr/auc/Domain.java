package dev.quintet.hlr.auc;

/** Whom a client of the HLR serves. It matters only for a subscriber whose WLAN application has a key of its own. */
public enum Domain {
    CELLULAR,
    WLAN
}
