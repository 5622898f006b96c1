package dev.quintet.server.accounting;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.client.Client;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.AccountingStatus;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusDictionary;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One Accounting-Request.
 *
 * @param time when the event happened by our clock, since a NAS that has just started may have no right one
 */
record Usage(
        AccountingStatus status,
        Instant time,
        InetAddress nas,
        Client client,
        RadiusPacket packet,
        Optional<Imsi> imsi) {
    private static final List<Integer> NAS_NAMES =
            List.of(RadiusAttribute.NAS_IP_ADDRESS, RadiusAttribute.NAS_IPV6_ADDRESS, RadiusAttribute.NAS_IDENTIFIER);

    /** RFC 5176 section 3. */
    private static final List<Integer> SESSION_NAMES = List.of(
            RadiusAttribute.ACCT_SESSION_ID,
            RadiusAttribute.USER_NAME,
            RadiusAttribute.CALLING_STATION_ID,
            RadiusAttribute.CALLED_STATION_ID,
            RadiusAttribute.CHARGEABLE_USER_IDENTITY,
            RadiusAttribute.FRAMED_IP_ADDRESS);

    boolean isRestart() {
        return status == AccountingStatus.ON || status == AccountingStatus.OFF;
    }

    /** A NAS may send through either of two proxies, so its address counts only if it gives no name. */
    Octets nasKey() {
        RadiusPacket names = only(NAS_NAMES.stream());
        return Hash.SHA256.digest(
                names.encode(),
                Octets.utf8(client.name() + " " + (names.attributes().isEmpty() ? Addresses.format(nas) : "")));
    }

    Octets sessionKey() {
        return Hash.SHA256.digest(
                nasKey(), packet.find(RadiusAttribute.ACCT_SESSION_ID).orElseThrow());
    }

    RadiusPacket identification() {
        return only(Stream.concat(NAS_NAMES.stream(), SESSION_NAMES.stream()));
    }

    long seconds() {
        return packet.number(RadiusAttribute.ACCT_SESSION_TIME).orElse(0L);
    }

    /** RFC 2869 section 5.1. */
    long octets(int low, int gigawords) {
        return Math.min(packet.number(gigawords).orElse(0L), Integer.MAX_VALUE) << 32
                | packet.number(low).orElse(0L);
    }

    String terminateCause() {
        return packet.all(RadiusAttribute.ACCT_TERMINATE_CAUSE).stream()
                .findFirst()
                .map(cause -> RadiusDictionary.field(cause).value())
                .orElse("Stop");
    }

    private RadiusPacket only(Stream<Integer> types) {
        return new RadiusPacket(
                0,
                0,
                Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE),
                types.flatMap(type -> packet.find(type).map(value -> new RadiusAttribute(type, value)).stream())
                        .toList());
    }
}
