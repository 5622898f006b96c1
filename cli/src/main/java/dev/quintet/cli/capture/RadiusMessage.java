package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.server.trace.Pcapng;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A datagram that begins with a RADIUS code. */
record RadiusMessage(Packet packet, RadiusOutline outline) {
    private static final Pattern SEPARATORS = Pattern.compile("[-:. ]");
    private static final Set<Integer> NAMES = Set.of(
            RadiusAttribute.USER_NAME,
            RadiusAttribute.NAS_IP_ADDRESS,
            RadiusAttribute.NAS_IDENTIFIER,
            RadiusAttribute.MESSAGE_AUTHENTICATOR);

    static Optional<RadiusMessage> of(Packet packet) {
        if (packet.bytes().size() < RadiusOutline.MIN_SIZE) {
            return Optional.empty();
        }
        int code = packet.bytes().u8(0);
        boolean isKnown = (code >= RadiusPacket.ACCESS_REQUEST && code <= RadiusPacket.ACCOUNTING_RESPONSE)
                || code == RadiusPacket.ACCESS_CHALLENGE
                || code == RadiusPacket.STATUS_SERVER
                || (code >= RadiusPacket.DISCONNECT_REQUEST && code <= RadiusPacket.COA_NAK);
        return isKnown ? Optional.of(new RadiusMessage(packet, RadiusOutline.of(packet.bytes()))) : Optional.empty();
    }

    /** Whether its content alone shows it to be RADIUS: its lengths agree, or it carries an EAP packet whose length does. */
    boolean isEvidentlyRadius() {
        if (outline.wholeEap().isPresent()) {
            return true;
        }
        int length = outline.length();
        if (length != packet.length() || length < RadiusOutline.HEADER_SIZE || length > RadiusPacket.MAX_SIZE) {
            return false;
        }
        if (outline.overruns()) {
            return hasEapResponseAnywhere();
        }
        // Other protocols begin with a type and a length too, so a request must also name its user or its NAS.
        return isTruncated()
                || outline.code() != RadiusPacket.ACCESS_REQUEST
                || outline.attributes().stream().anyMatch(each -> NAMES.contains(each.type()));
    }

    /** Behind an attribute whose length is wrong, the others can only be searched for. */
    private boolean hasEapResponseAnywhere() {
        Octets bytes = packet.bytes();
        return IntStream.rangeClosed(RadiusOutline.HEADER_SIZE, bytes.size() - 6)
                .anyMatch(at -> bytes.u8(at) == RadiusAttribute.EAP_MESSAGE
                        && bytes.u8(at + 2) == EapHeader.RESPONSE
                        && bytes.u16(at + 4) <= bytes.size() - at - 2);
    }

    boolean isRequest() {
        return outline.code() == RadiusPacket.ACCESS_REQUEST || outline.code() == RadiusPacket.STATUS_SERVER;
    }

    Endpoint client() {
        return isRequest() ? packet.source() : packet.destination();
    }

    Endpoint server() {
        return isRequest() ? packet.destination() : packet.source();
    }

    boolean isTruncated() {
        return packet.isPartial() && packet.bytes().size() < outline.length();
    }

    EapHeader eap() {
        return EapHeader.of(outline.eapStart());
    }

    Octets state() {
        return outline.value(RadiusAttribute.STATE);
    }

    Octets userName() {
        return outline.value(RadiusAttribute.USER_NAME);
    }

    /** Calling-Station-Id. A MAC address in any spelling becomes twelve hex digits. */
    String station() {
        String text = outline.value(RadiusAttribute.CALLING_STATION_ID).latin1();
        return SEPARATORS.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** Whether {@code quintet trace} wrote it. The comment that says so does not survive a conversion to pcap. */
    boolean isMasked() {
        return Pcapng.isServer(server().address(), server().port())
                && outline.value(RadiusAttribute.MESSAGE_AUTHENTICATOR)
                        .equals(Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE));
    }

    /** {@code request} is the one that it answers, if it is a reply. */
    SeenMessage seen(Optional<RadiusPacket> request) {
        Optional<RadiusPacket> radius = Optional.empty();
        Optional<String> complaint = Optional.empty();
        if (!isTruncated()) {
            Parsed<RadiusPacket> parsed = RadiusPacket.parse(packet.bytes());
            radius = parsed.toOptional();
            complaint = parsed.fold(whole -> Optional.empty(), Optional::of);
        }
        return new SeenMessage(
                packet.nanos(),
                new CapturedMessage(
                        packet.frame(),
                        packet.time(),
                        isRequest(),
                        0,
                        radius.map(RadiusPacket::encode).orElse(packet.bytes()),
                        isTruncated(),
                        radius.isPresent() ? radius.get().eapMessage() : outline.wholeEap(),
                        radius,
                        complaint,
                        request),
                eap());
    }
}
