package dev.quintet.cli.capture;

import dev.quintet.cli.capture.CapturedConversation.Gap;
import dev.quintet.cli.capture.CapturedConversation.Result;
import dev.quintet.core.bytes.Octets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A hop that is still being put together. */
final class OpenHop {
    final Hop.Protocol protocol;
    final List<SeenMessage> messages = new ArrayList<>();
    final Set<Gap> gaps = EnumSet.noneOf(Gap.class);

    /** Each takes the hop out of an index, when its conversation is handed over. */
    final List<Runnable> removals = new ArrayList<>();

    Endpoint client;
    Endpoint server;
    OpenConversation conversation;

    /** The hop whose messages this one's client passes on. */
    @Nullable
    OpenHop previous;

    boolean hasNext;

    /** The peer's MAC address or Calling-Station-Id, in one spelling. Empty if unknown. */
    String station = "";

    Octets userName = Octets.EMPTY;

    /** Of the last Access-Challenge. Empty if it had none, or that was not captured. */
    Octets state = Octets.EMPTY;

    int proxyStates;

    @Nullable
    Result result;

    OpenHop(Hop.Protocol protocol, Endpoint client, Endpoint server, OpenConversation conversation) {
        this.protocol = protocol;
        this.client = client;
        this.server = server;
        this.conversation = conversation;
    }

    boolean hasEnded() {
        return result != null;
    }

    SeenMessage last() {
        return messages.get(messages.size() - 1);
    }

    @Nullable
    SeenMessage last(boolean fromPeer) {
        for (int i = messages.size() - 1; i >= 0; i--) {
            if (messages.get(i).fromPeer() == fromPeer) {
                return messages.get(i);
            }
        }
        return null;
    }

    /** False only if both stations are known, and differ. */
    boolean mayServe(String otherStation) {
        return station.isEmpty() || otherStation.isEmpty() || station.equals(otherStation);
    }

    /** How many hops are known to lie between the peer and this one. */
    int depth() {
        return previous == null ? 0 : previous.depth() + 1;
    }

    boolean comesAfter(OpenHop other) {
        return previous != null && (previous.equals(other) || previous.comesAfter(other));
    }

    Hop finish() {
        return new Hop(
                protocol,
                client.toString(),
                server.toString(),
                messages.stream().map(SeenMessage::finish).toList());
    }
}
