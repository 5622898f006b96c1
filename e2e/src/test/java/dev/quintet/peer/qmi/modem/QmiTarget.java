package dev.quintet.peer.qmi.modem;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.fuzz.Keys;
import dev.quintet.fuzz.Network;
import dev.quintet.fuzz.Pieces;
import dev.quintet.fuzz.Target;
import dev.quintet.peer.qmi.AkaResult;
import dev.quintet.peer.qmi.Auth;
import dev.quintet.peer.qmi.Ctl;
import dev.quintet.peer.qmi.FrameReader;
import dev.quintet.peer.qmi.LittleEndian;
import dev.quintet.peer.qmi.QmiMessage;
import dev.quintet.peer.qmi.Tlvs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An input is frames for a modem with two cards. It is read as a stream, and again with each frame's lengths put right. */
public final class QmiTarget implements Target {
    private static final int SEND_EAP = 0x21;

    @Override
    public List<Octets> seeds() {
        List<Octets> seeds = new ArrayList<>();
        for (int algorithm : new int[] {0, 1, 4}) {
            Recording link = new Recording();
            link.send(0x03, Tlvs.of(0x10, Octets.of(1)));
            Network network = new Network();
            for (int i = 0; i < 2; i++) {
                link.send(0x20, Tlvs.of(0x13, LittleEndian.of(algorithm, 4)));
                network.authenticate(eap -> Parsed.by(() -> link.send(SEND_EAP, Tlvs.of(Tlvs.MANDATORY, eap))
                                .fields()
                                .find(Tlvs.MANDATORY, OctetReader::rest))
                        .orThrow(IllegalStateException::new));
                link.send(0x23, Tlvs.NONE);
                link.send(0x24, Tlvs.NONE);
            }
            seeds.add(Pieces.join(link.frames));
        }
        Recording link = new Recording();
        link.send(0x1e, Tlvs.NONE);
        link.send(0x1f, Tlvs.of(Tlvs.MANDATORY, Octets.of(0x20, 0)));
        link.send(0x27, Tlvs.of(Tlvs.MANDATORY, LittleEndian.of(2, 4)));
        link.send(0x28, Tlvs.NONE);
        link.send(
                0x25,
                Tlvs.of(Tlvs.MANDATORY, Octets.of(1))
                        .with(
                                0x10,
                                Tlvs.lv(Keys.RAND.bytes()),
                                Tlvs.lv(Keys.QUINTET.autn().bytes())));
        link.send(0x20, Tlvs.of(0x10, LittleEndian.of(6, 4)).with(0x11, Tlvs.lv(Octets.utf8("user@example.org"))));
        link.send(0x00, Tlvs.NONE);
        seeds.add(Pieces.join(link.frames));
        return seeds;
    }

    @Override
    public void check(Octets input) throws IOException, MalformedException {
        read(input).forEach(message -> Parsed.by(() -> AkaResult.parse(message.fields())));
        Multiplexer modem = modem();
        for (QmiMessage message : read(Octets.concat(
                Pieces.split(input).stream().map(QmiTarget::fitted).toList()))) {
            List<QmiMessage> answers = modem.receive(message);
            Target.require(
                    message.kind() == QmiMessage.Kind.REQUEST ? answers.get(0).answers(message) : answers.isEmpty(),
                    "requests are answered, and nothing else is");
            for (QmiMessage answer : answers) {
                answer.fields();
                Target.require(!Keys.areIn(answer.body()) || Keys.areIn(input), "K and OPc never leave the modem");
            }
            if (!answers.isEmpty()) {
                Target.require(
                        read(Octets.concat(
                                        answers.stream().map(QmiMessage::encode).toList()))
                                .equals(answers),
                        "answers survive a round trip");
            }
        }
    }

    private static Octets fitted(Octets frame) {
        int header = frame.size() > 4 && frame.u8(4) == Ctl.SERVICE ? 12 : 13;
        return frame.size() < header
                ? Octets.EMPTY
                : frame.overwrite(1, LittleEndian.of(frame.size() - 1, 2))
                        .overwrite(header - 2, LittleEndian.of(frame.size() - header, 2));
    }

    private static List<QmiMessage> read(Octets stream) throws IOException {
        FrameReader reader = new FrameReader(new ByteArrayInputStream(stream.toArray()));
        List<QmiMessage> messages = new ArrayList<>();
        for (Optional<QmiMessage> next = reader.next(); next.isPresent(); next = reader.next()) {
            messages.add(next.get());
        }
        return messages;
    }

    private static Multiplexer modem() {
        return new Multiplexer(
                Stream.generate(() -> Slot.open(Keys.card(Map.of()), Optional.empty(), PeerMemory.Store.inProcess()))
                        .limit(2)
                        .toList(),
                Keys.randomness(4),
                failure -> {
                    throw failure;
                });
    }

    /** A control point with one client, which keeps what it sent. */
    private static final class Recording {
        private final Multiplexer modem = modem();
        private final List<Octets> frames = new ArrayList<>();

        Recording() {
            send(QmiMessage.request(
                    Ctl.SERVICE, 0, 1, Ctl.ALLOCATE_CLIENT, Tlvs.of(Tlvs.MANDATORY, Octets.of(Auth.SERVICE))));
        }

        QmiMessage send(int id, Tlvs fields) {
            return send(QmiMessage.request(Auth.SERVICE, 1, frames.size(), id, fields));
        }

        private QmiMessage send(QmiMessage request) {
            frames.add(request.encode());
            return modem.receive(request).get(0);
        }
    }
}
