package dev.quintet.fuzz;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.card.storage.Entry;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.terminal.Pin;
import dev.quintet.peer.terminal.UiccEapTerminal;
import dev.quintet.peer.terminal.WlanSimTerminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** An input is a byte that picks a card, then commands for it. An empty command is a reset. */
final class ApduTarget implements Target {
    private static final List<Map<String, String>> CARDS = List.of(
            Map.of(),
            Map.of(Entry.EAP_EDITION, "published"),
            Map.of(Entry.IMSI_POLICY, "conservative"),
            Map.of(Entry.PIN_ENABLED, "1"));
    private static final int LOCKED = 3;
    private static final Pin NO_PIN = new Pin(Optional.empty(), false);
    private static final String PIN = "31323334ffffffff";

    @Override
    public List<Octets> seeds() {
        List<Octets> seeds = new ArrayList<>();
        for (EapMethod method : EapMethod.values()) {
            for (int edition = 0; edition < 2; edition++) {
                seeds.add(recorded(
                        edition,
                        card -> UiccEapTerminal.open(card, List.of(method), NO_PIN)
                                .conversation(Optional.empty())));
            }
        }
        seeds.add(recorded(
                0,
                card -> WlanSimTerminal.open(card, Octets.fromHex(WlanSimCodings.DEFAULT_AID), NO_PIN)
                        .handler(Optional.empty(), false)));
        String usim = "00a4040c07a0000000871002 ";
        String aka = "008800812210" + Keys.RAND.bytes().hex() + "10"
                + Keys.QUINTET.autn().bytes().hex() + " 00c0000035 ";
        Stream.of(
                        usim + aka + aka + "008800801110" + Keys.RAND.bytes().hex() + " 00c000000e 80f2000000",
                        "a0a40000027f20 a0c0000016 a0a40000026f07 a0b0000009 a088000010"
                                + Keys.RAND.bytes().hex() + " a0c000000c a0f2000016",
                        "00a40004022f00 00c0000020 00b2010440 00a40804047fff6f07 00b0870009 0020000a083838383838383838 00d6000002aabb",
                        usim + "0020000100 0020000108" + PIN + " 0024000110" + PIN + PIN + " 0026000108" + PIN
                                + " 0028000108" + PIN + " 002c0001103132333435363738" + PIN)
                .map(script -> Pieces.join(
                        Stream.of(script.split(" ", -1)).map(Octets::fromHex).toList()))
                .forEach(commands -> seeds.add(Octets.concat(Octets.of(0), commands)));
        List.copyOf(seeds).forEach(seed -> seeds.add(seed.overwrite(0, Octets.of(LOCKED))));
        return seeds;
    }

    /** What a terminal sends for a full authentication and a fast one. */
    private static Octets recorded(int kind, Function<ApduChannel, Supplicant> terminal) {
        SoftwareCard card = Keys.card(CARDS.get(kind));
        List<Octets> commands = new ArrayList<>();
        Network network = new Network();
        for (int i = 0; i < 2; i++) {
            Supplicant peer = terminal.apply(command -> {
                commands.add(command);
                return card.transmit(command);
            });
            network.authenticate(eap -> peer.receive(eap) instanceof PeerStep.Respond respond
                    ? Optional.of(respond.packet().encode())
                    : Optional.empty());
        }
        return Octets.concat(Octets.of(kind), Pieces.join(commands));
    }

    @Override
    public void check(Octets input) {
        if (input.isEmpty()) {
            return;
        }
        int kind = input.u8(0) % CARDS.size();
        SoftwareCard card = Keys.card(CARDS.get(kind));
        // Both the PIN and the PUK begin so.
        boolean locked = kind == LOCKED && !input.latin1().contains("1234");
        for (Octets command : Pieces.split(input.from(1))) {
            if (command.isEmpty()) {
                card.reset();
                continue;
            }
            Octets answer = card.transmit(command);
            int sw1 = answer.u8(answer.size() - 2);
            Target.require(sw1 >> 4 == 6 || sw1 >> 4 == 9, "every command gets a status word");
            Target.require(!Keys.areIn(answer) || Keys.areIn(input), "K and OPc never leave the card");
            if (locked && command.size() > 1 && command.u8(1) == 0x88) {
                Target.require(answer.size() == 2 && sw1 != 0x61 && sw1 != 0x9f, "no authentication without the PIN");
            }
        }
        card.reset();
        Target.require(
                card.transmit(Octets.fromHex("00a4080c022fe2")).u16(0) == ResponseApdu.OK,
                "the card works after a reset");
    }
}
