package dev.quintet.peer.conformance;

import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Finding.onlyIf;
import static dev.quintet.peer.conformance.Group.rfc;
import static dev.quintet.wire.radius.RadiusAttribute.EAP_MESSAGE;
import static dev.quintet.wire.radius.RadiusAttribute.REPLY_MESSAGE;
import static dev.quintet.wire.radius.RadiusAttribute.STATE;
import static dev.quintet.wire.radius.RadiusAttribute.USER_NAME;
import static dev.quintet.wire.radius.RadiusAttribute.VENDOR_SPECIFIC;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_ACCEPT;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_CHALLENGE;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_REJECT;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.peer.nas.RadiusTransport.RoundTrip;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/** What every RADIUS reply must look like. */
final class ReplyCases {
    private static final Octets MICROSOFT = Octets.ofNumber(311, 4);
    private static final Set<Integer> MPPE_KEY_TYPES = Set.of(16, 17);

    /** User-Password, CHAP-Password, CHAP-Challenge, ARAP-Password, Password-Retry and Originating-Line-Info. */
    private static final Set<Integer> NEVER_WITH_EAP = Set.of(2, 3, 60, 70, 75, 94);

    private ReplyCases() {}

    static void addTo(Group group) {
        group.must(
                "reply.identifier",
                rfc(2865, "4"),
                "A reply has the Identifier of its request",
                each(
                        "has another Identifier",
                        (trial, trip) ->
                                trip.reply().identifier() == trip.request().identifier()));
        group.must(
                "reply.authenticator",
                rfc(2865, "3"),
                "The Response Authenticator is right",
                each(
                        "has a wrong Response Authenticator",
                        (trial, trip) -> Hash.MD5
                                .digest(
                                        asSigned(trip).encode(),
                                        trial.setup().secret().key().reveal())
                                .equals(trip.reply().authenticator())));
        group.must(
                "reply.message-authenticator",
                rfc(3579, "3.2"),
                "A reply with EAP has one Message-Authenticator, which is right",
                eachWithEap(
                        "has no valid Message-Authenticator",
                        (trial, trip) ->
                                trial.setup().secret().checkRequest(asSigned(trip)) == SharedSecret.Check.VALID));
        group.must(
                "reply.no-empty-attribute",
                rfc(2865, "5"),
                "No attribute is empty",
                each(
                        "has an empty attribute",
                        (trial, trip) -> trip.reply().attributes().stream()
                                .noneMatch(attribute -> attribute.value().isEmpty())));
        group.must(
                "reply.no-reply-message",
                rfc(3579, "2.6.5"),
                "Reply-Message never comes with EAP-Message",
                eachWithEap(
                        "has a Reply-Message",
                        (trial, trip) -> trip.reply().all(REPLY_MESSAGE).isEmpty()));
        group.must(
                "reply.allowed-attributes",
                rfc(3579, "3.3"),
                "A reply with EAP has only the attributes that its code allows",
                eachWithEap("has an attribute that the table forbids", (trial, trip) -> keepsToTheTable(trip.reply())));
        group.must(
                "reply.one-eap-packet",
                rfc(3579, "3.1"),
                "The EAP-Message attributes are consecutive, and hold one packet",
                eachWithEap(
                        "has scattered EAP-Message attributes, or more in them than one packet",
                        (trial, trip) -> holdsOnePacket(trip.reply())));
        group.should(
                "challenge.state",
                rfc(5080, "2.1.1"),
                "An Access-Challenge has a State",
                each(
                        "has no State",
                        (trial, trip) -> trip.reply().code() != ACCESS_CHALLENGE
                                || trip.reply().find(STATE).isPresent()));
        group.should(
                "accept.eap-success",
                rfc(3579, "2.6.3"),
                "An Access-Accept holds EAP-Success",
                holds(ACCESS_ACCEPT, EapPacket.Code.SUCCESS));
        group.should(
                "reject.eap-failure",
                rfc(3579, "2.6.3"),
                "An Access-Reject holds EAP-Failure",
                holds(ACCESS_REJECT, EapPacket.Code.FAILURE));
        group.must(
                "accept.user-name",
                rfc(3579, "3"),
                "An Access-Accept has a User-Name if the request had one",
                trial -> demand(
                        trial.accepted().reply().find(USER_NAME).isPresent(), "The Access-Accept has no User-Name."));
        group.must(
                "keys.salt-bit",
                rfc(2548, "2.4.2"),
                "The salt of each MS-MPPE key has its first bit set",
                trial -> demand(
                        saltsOfAccept(trial).stream().allMatch(salt -> salt >= 0x8000),
                        "A salt has its first bit clear."));
        group.must("keys.salt-unique", rfc(2548, "2.4.2"), "The MS-MPPE keys have different salts", trial -> {
            List<Integer> salts = saltsOfAccept(trial);
            demand(Set.copyOf(salts).size() == salts.size(), "Two keys have the same salt.");
        });
        group.must(
                "keys.only-in-accept",
                rfc(2548, "2.4.2"),
                "Only an Access-Accept has MS-MPPE keys",
                each(
                        "has an MS-MPPE key",
                        (trial, trip) -> trip.reply().code() == ACCESS_ACCEPT
                                || salts(trip.reply()).isEmpty()));
    }

    /** One for each MS-MPPE key in a reply. */
    static List<Integer> salts(RadiusPacket reply) {
        List<Integer> salts = new ArrayList<>();
        for (RadiusAttribute attribute : reply.all(VENDOR_SPECIFIC)) {
            Octets value = attribute.value();
            for (int at = MICROSOFT.size();
                    value.startsWith(MICROSOFT) && at + 4 <= value.size();
                    at += Math.max(2, value.u8(at + 1))) {
                if (MPPE_KEY_TYPES.contains(value.u8(at))) {
                    salts.add(value.u16(at + 2));
                }
            }
        }
        return salts;
    }

    static List<Integer> saltsOfAccept(Trial trial) {
        List<Integer> salts = salts(trial.accepted().reply());
        onlyIf(!salts.isEmpty(), "The server sends no MS-MPPE keys.");
        return salts;
    }

    private static Consumer<Trial> each(String fault, BiPredicate<Trial, RoundTrip> rule) {
        return trial -> trial.trips()
                .forEach(trip ->
                        demand(rule.test(trial, trip), "An " + trip.reply().title() + " " + fault + "."));
    }

    private static Consumer<Trial> eachWithEap(String fault, BiPredicate<Trial, RoundTrip> rule) {
        return each(fault, (trial, trip) -> trip.reply().eapMessage().isEmpty() || rule.test(trial, trip));
    }

    private static Consumer<Trial> holds(int code, EapPacket.Code eap) {
        return each(
                "holds another EAP packet, or none",
                (trial, trip) -> trip.reply().code() != code
                        || Peer.eapIn(trip.reply())
                                .filter(packet -> packet.code() == eap)
                                .isPresent());
    }

    private static RadiusPacket asSigned(RoundTrip trip) {
        RadiusPacket reply = trip.reply();
        return new RadiusPacket(reply.code(), reply.identifier(), trip.request().authenticator(), reply.attributes());
    }

    private static boolean keepsToTheTable(RadiusPacket reply) {
        int inAccept = reply.code() == ACCESS_ACCEPT ? 1 : 0;
        return reply.attributes().stream().noneMatch(attribute -> NEVER_WITH_EAP.contains(attribute.type()))
                && reply.all(USER_NAME).size() <= inAccept
                && reply.all(RadiusAttribute.ERROR_CAUSE).size() <= 1 - inAccept;
    }

    private static boolean holdsOnePacket(RadiusPacket reply) {
        Octets eap = reply.eapMessage().orElseThrow();
        return Collections.indexOfSubList(reply.attributes(), reply.all(EAP_MESSAGE)) >= 0
                && eap.size() >= 4
                && eap.u16(2) == eap.size();
    }
}
