package dev.quintet.fuzz;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.testkit.CaptureFile;
import dev.quintet.testkit.Frames;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The packets of a capture whose framing is always right, so that mutations reach the making of conversations. A piece is a
 * byte for the link, a byte for the pause before it, and a RADIUS or EAP packet.
 */
final class PacketsTarget implements Target {
    private static final int EAPOL = 0x80;
    private static final int TO_GROUP = 0x40;
    private static final int SNAPPED = 0x20;
    private static final int[] PAUSES = {0, 20, 1500, 3000, 20_000, 70_000, -5, -20_000};

    /** The shape of an EAP-AKA conversation. */
    static List<Octets> eap() {
        Octets mac = Octets.concat(Octets.fromHex("0b050000"), Keys.RAND.bytes());
        Octets challenge = Octets.concat(
                Octets.fromHex("010000 01050000"),
                Keys.RAND.bytes(),
                Octets.fromHex("02050000"),
                Keys.QUINTET.autn().bytes(),
                mac);
        return List.of(
                EapPacket.request(1, EapPacket.IDENTITY, Octets.EMPTY).encode(),
                EapPacket.response(1, EapPacket.IDENTITY, Octets.utf8("0" + Keys.IMSI))
                        .encode(),
                EapPacket.request(2, 23, challenge).encode(),
                EapPacket.response(2, 23, Octets.concat(Octets.fromHex("010000 03030040 0102030405060708"), mac))
                        .encode(),
                EapPacket.success(2).encode());
    }

    /** Each EAP packet in the RADIUS packet that would carry it. */
    static List<Octets> radius(Octets... eap) {
        List<Octets> packets = new ArrayList<>();
        for (Octets each : eap) {
            List<RadiusAttribute> attributes = new ArrayList<>(RadiusAttribute.eapMessage(each));
            attributes.add(RadiusAttribute.of(RadiusAttribute.CALLING_STATION_ID, "02-00-00-00-00-01"));
            if (each.u8(1) > 1) {
                attributes.add(RadiusAttribute.of(RadiusAttribute.STATE, "s"));
            }
            int code = switch (each.u8(0)) {
                case 1 -> RadiusPacket.ACCESS_CHALLENGE;
                case 2 -> RadiusPacket.ACCESS_REQUEST;
                default -> RadiusPacket.ACCESS_ACCEPT;
            };
            packets.add(SharedSecret.RADSEC
                    .sign(code, packets.size() / 2, Keys.RAND.bytes(), attributes)
                    .encode());
        }
        return packets;
    }

    @Override
    public List<Octets> seeds() {
        List<Octets> eap = eap();
        List<Octets> radius = radius(eap.subList(1, eap.size()).toArray(new Octets[0]));
        List<Octets> seeds = new ArrayList<>();
        for (List<Integer> links : List.of(
                List.of(0),
                List.of(SNAPPED),
                List.of(0, 0),
                List.of(0, 5),
                List.of(EAPOL),
                List.of(EAPOL | TO_GROUP, 0, 5))) {
            List<Octets> pieces = new ArrayList<>();
            for (int i = 0; i < eap.size(); i++) {
                for (int link : links) {
                    if (link >= EAPOL || i > 0) {
                        pieces.add(Octets.concat(Octets.of(link, 1), link >= EAPOL ? eap.get(i) : radius.get(i - 1)));
                    }
                }
            }
            seeds.add(Pieces.join(pieces));
        }
        return seeds;
    }

    @Override
    public void check(Octets input) throws IOException {
        CaptureFile file = new CaptureFile(CaptureFile.ETHERNET);
        for (Octets piece : Pieces.split(input)) {
            if (piece.size() >= 2) {
                file.after(PAUSES[piece.u8(1) & 7]).add(frame(piece.u8(0), piece.from(2)));
            }
        }
        new CaptureTarget().check(file.pcap());
    }

    /** The low bits of {@code link} choose the client and the server. */
    private static Octets frame(int link, Octets packet) {
        int client = 1 + (link & 3);
        int server = 2 + (link >> 2 & 3);
        boolean isEapol = (link & EAPOL) != 0;
        boolean fromPeer = packet.isEmpty() || packet.u8(0) == (isEapol ? 2 : RadiusPacket.ACCESS_REQUEST);
        int from = fromPeer ? client : server;
        int to = fromPeer ? server : client;
        if (isEapol) {
            Octets destination = (link & TO_GROUP) != 0 ? Frames.PAE_GROUP : Frames.mac(to);
            return Frames.eapol(Frames.mac(from), destination, packet.isEmpty() ? 1 : 0, packet);
        }
        Octets udp = Frames.udp(fromPeer ? 40_000 : 1812, fromPeer ? 1812 : 40_000, packet);
        Octets frame =
                Frames.ethernet(Frames.mac(from), Frames.mac(to), Frames.IPV4, Frames.ipv4(from, to, Frames.UDP, udp));
        return (link & SNAPPED) != 0 ? frame.slice(0, Math.min(90, frame.size())) : frame;
    }
}
