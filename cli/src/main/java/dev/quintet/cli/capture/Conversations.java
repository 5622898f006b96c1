package dev.quintet.cli.capture;

import dev.quintet.cli.capture.CapturedConversation.Result;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps conversations while packets may still join them, and hands them over in the order in which they end. */
final class Conversations {
    private static final long TIMEOUT = 60 * Frame.SECOND;

    /** How long after its end a conversation waits for retransmissions. */
    private static final long LINGER = 15 * Frame.SECOND;

    private static final long MAX_OPEN_SIZE = 64 << 20;
    private static final long MAX_ENDED_SIZE = 24 << 20;
    private static final int MAX_MESSAGES = 500;
    private static final int MAX_HOPS = 8;

    /** The heap for a packet's objects and index entries, apart from its bytes. */
    private static final int PACKET_OVERHEAD = 1000;

    /** Conversations in the order of their last messages. */
    private static final class Queue {
        private final Set<OpenConversation> members = new LinkedHashSet<>();
        private long size;

        void add(OpenConversation conversation) {
            members.add(conversation);
            size += conversation.size;
        }

        void remove(OpenConversation conversation) {
            if (members.remove(conversation)) {
                size -= conversation.size;
            }
        }

        @Nullable
        OpenConversation first() {
            return members.isEmpty() ? null : members.iterator().next();
        }
    }

    private final Queue open = new Queue();
    private final Queue ended = new Queue();
    private final Contents contents;
    private final Consumer<CapturedConversation> receiver;
    private @Nullable OpenConversation overlong;
    private long sequence;
    private long now;

    Conversations(Contents contents, Consumer<CapturedConversation> receiver) {
        this.contents = contents;
        this.receiver = receiver;
    }

    /** Hands over what is due. Call it before looking for a packet's hop. */
    void advance(long nanos) {
        now = nanos;
        if (overlong != null) {
            contents.warn("long", "A conversation of more than " + MAX_MESSAGES + " messages is shown in parts.");
            overlong.cutByLimit = true;
            release(overlong, hop -> false);
            overlong = null;
        }
        for (OpenConversation due = nextDue(); due != null; due = nextDue()) {
            due.cutByLimit = !hasExpired(due);
            release(due, hop -> false);
        }
    }

    /** A hop in a conversation of its own. Its first message must follow at once. */
    OpenHop begin(Hop.Protocol protocol, Endpoint client, Endpoint server) {
        OpenHop hop = new OpenHop(protocol, client, server, new OpenConversation());
        hop.conversation.hops.add(hop);
        return hop;
    }

    /** {@code result} is what the message ends the hop with, if it does. */
    void add(OpenHop hop, SeenMessage message, @Nullable Result result) {
        hop.messages.add(message);
        if (hop.result == null) {
            hop.result = result;
        }
        hop.conversation.lastMessageNanos = now;
        requeue(hop.conversation, sizeOf(message));
        if (hop.messages.size() >= MAX_MESSAGES) {
            overlong = hop.conversation;
        }
    }

    void repeat(OpenHop hop, SeenMessage original, SeenMessage again) {
        long growth = original.message().truncated() && !again.message().truncated() ? sizeOf(again) : 0;
        original.repeat(again);
        hop.conversation.lastPacketNanos = now;
        if (growth > 0 || !hop.conversation.hasEnded()) {
            requeue(hop.conversation, growth);
        }
    }

    /** Counts a packet that is kept although it is no new message. */
    void retain(OpenHop hop, SeenMessage packet) {
        requeue(hop.conversation, sizeOf(packet));
    }

    /** Makes one conversation of the two hops', unless that would have too many. */
    boolean join(OpenHop one, OpenHop other) {
        OpenConversation kept = one.conversation;
        OpenConversation absorbed = other.conversation;
        if (kept.equals(absorbed)) {
            return true;
        }
        if (kept.hops.size() + absorbed.hops.size() > MAX_HOPS || absorbed.equals(overlong)) {
            return false;
        }
        unqueue(absorbed);
        absorbed.hops.forEach(hop -> hop.conversation = kept);
        kept.hops.addAll(absorbed.hops);
        kept.lastMessageNanos = now;
        requeue(kept, absorbed.size);
        return true;
    }

    /** Hands over all that is left, for a capture that stopped at this time. */
    void finish(long nanos, Predicate<OpenHop> isUnanswered) {
        now = Math.max(now, nanos);
        for (OpenConversation next = oldest(); next != null; next = oldest()) {
            release(next, isUnanswered);
        }
    }

    private @Nullable OpenConversation nextDue() {
        OpenConversation oldest = oldest();
        if (oldest != null && hasExpired(oldest)) {
            return oldest;
        }
        if (open.size > MAX_OPEN_SIZE) {
            contents.warn(
                    "memory",
                    "More conversations were unfinished at once than fit in " + (MAX_OPEN_SIZE >> 20)
                            + " MiB. The oldest were ended early, so some may be shown in parts.");
            return open.first();
        }
        return ended.size > MAX_ENDED_SIZE ? ended.first() : null;
    }

    /** The clock of a capture may also step back. */
    private boolean hasExpired(OpenConversation conversation) {
        long idle = Math.abs(now - conversation.lastPacketNanos);
        return ended.members.contains(conversation)
                ? idle > LINGER || Math.abs(now - conversation.lastMessageNanos) > TIMEOUT
                : idle > TIMEOUT;
    }

    private @Nullable OpenConversation oldest() {
        OpenConversation firstOpen = open.first();
        OpenConversation firstEnded = ended.first();
        return firstOpen == null || (firstEnded != null && firstEnded.sequence < firstOpen.sequence)
                ? firstEnded
                : firstOpen;
    }

    private void requeue(OpenConversation conversation, long growth) {
        unqueue(conversation);
        conversation.size += growth;
        conversation.sequence = ++sequence;
        conversation.lastPacketNanos = now;
        (conversation.hasEnded() ? ended : open).add(conversation);
    }

    private void unqueue(OpenConversation conversation) {
        open.remove(conversation);
        ended.remove(conversation);
    }

    private void release(OpenConversation conversation, Predicate<OpenHop> isUnanswered) {
        unqueue(conversation);
        conversation.hops.forEach(hop -> hop.removals.forEach(Runnable::run));
        receiver.accept(conversation.finish(now, isUnanswered));
    }

    /** The bytes, their EAP, and the offsets of up to one attribute for every two bytes. */
    private static long sizeOf(SeenMessage message) {
        return PACKET_OVERHEAD + 3L * message.message().bytes().size();
    }
}
