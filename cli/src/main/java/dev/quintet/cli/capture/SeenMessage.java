package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;

/** A message of an open hop, which may yet be retransmitted. */
final class SeenMessage {
    final long nanos;
    private CapturedMessage message;
    private EapHeader eap;
    private long lastNanos;
    private int retransmissions;

    SeenMessage(long nanos, CapturedMessage message, EapHeader eap) {
        this.nanos = nanos;
        this.lastNanos = nanos;
        this.message = message;
        this.eap = eap;
    }

    /** As it was first seen whole. */
    CapturedMessage message() {
        return message;
    }

    EapHeader eap() {
        return eap;
    }

    boolean fromPeer() {
        return message.fromPeer();
    }

    long lastNanos() {
        return lastNanos;
    }

    boolean wasRetransmitted() {
        return retransmissions > 0;
    }

    /** Whether the bytes are the same, as far as both were captured. */
    boolean hasBytesOf(SeenMessage other) {
        Octets ours = message.bytes();
        Octets theirs = other.message.bytes();
        return ours.equals(theirs)
                || (message.truncated() && theirs.startsWith(ours))
                || (other.message.truncated() && ours.startsWith(theirs));
    }

    boolean hasEapOf(SeenMessage other) {
        return message.eap().isPresent() && message.eap().equals(other.message.eap());
    }

    void repeat(SeenMessage again) {
        if (Math.abs(again.nanos - lastNanos) > Frame.COPY_WINDOW) {
            retransmissions++;
        }
        lastNanos = again.nanos;
        if (message.truncated() && !again.message.truncated()) {
            message = again.message;
            eap = again.eap;
        }
    }

    CapturedMessage finish() {
        return new CapturedMessage(
                message.frame(),
                message.time(),
                message.fromPeer(),
                retransmissions,
                message.bytes(),
                message.truncated(),
                message.eap(),
                message.radius(),
                message.complaint(),
                message.request());
    }
}
