package dev.quintet.hlr.subscriber;

/** A subscriber as the API shows it. {@code sqn} is the last one used. */
record SubscriberView(String imsi, String algorithm, String amf, String sqn) {}
