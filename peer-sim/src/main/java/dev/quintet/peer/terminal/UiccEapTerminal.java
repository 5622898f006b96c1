package dev.quintet.peer.terminal;

import static java.util.Objects.requireNonNull;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.EapCodings;
import dev.quintet.card.apdu.EapEdition;
import dev.quintet.card.apdu.EapStatus;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Tlv;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.SessionKeys;
import dev.quintet.peer.nas.Supplicant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** An open application of ETSI TS 102 310, in either edition. */
public final class UiccEapTerminal {
    private final CardLink link;
    private final EapEdition.Listing listing;
    private final List<EapMethod> methods;
    private int directory;

    private UiccEapTerminal(CardLink link, EapEdition.Listing listing, List<EapMethod> methods) {
        this.link = link;
        this.listing = listing;
        this.methods = methods;
    }

    /** Selects the first application in EF_DIR that has a client for one of the methods. */
    public static UiccEapTerminal open(ApduChannel card, List<EapMethod> wanted, Pin pin) {
        CardLink link = new CardLink(card, Dialect.UICC);
        return Parsed.by(() -> {
                    for (Application application : Application.listedOn(link)) {
                        List<EapMethod> methods = wanted.stream()
                                .filter(method -> application
                                        .eap()
                                        .filter(eap -> eap.directoryOfType().containsKey(method.type()))
                                        .isPresent())
                                .toList();
                        if (!methods.isEmpty()) {
                            PinEntry.satisfy(
                                    link,
                                    CardLink.expectOk(
                                            link.selectApplication(application.aid()), "SELECT of the EAP application"),
                                    pin);
                            return new UiccEapTerminal(link, application.eap().orElseThrow(), methods);
                        }
                    }
                    throw DeviceException.refused("The card lists no application with a client for "
                            + wanted.stream().map(EapMethod::title).collect(Collectors.joining(" or ")) + ".");
                })
                .orThrow(DeviceException::nonsense);
    }

    /** {@code outerIdentity} replaces the card's identity in EAP-Response/Identity. */
    public Supplicant conversation(Optional<Nai> outerIdentity) {
        return new UiccEapConversation(this, outerIdentity);
    }

    /** No command asks for a full authentication. But a client shows a re-authentication identity only once. */
    public void spendReauthIdentities() {
        methods.forEach(method -> authenticate(method, EapPacket.request(0xff, EapPacket.IDENTITY, Octets.EMPTY)));
    }

    List<EapMethod> methods() {
        return methods;
    }

    /** EAP AUTHENTICATE, chained if the packet needs it, since T=0 has no extended length. */
    ResponseApdu authenticate(EapMethod method, EapPacket packet) {
        int wanted = requireNonNull(listing.directoryOfType().get(method.type()));
        if (directory != wanted) {
            link.select(wanted, "DF_EAP");
            directory = wanted;
        }
        List<Octets> blocks = packet.encode().split(CommandApdu.MAX_LC);
        for (Octets block : blocks.subList(0, blocks.size() - 1)) {
            CardLink.expectOk(
                    link.send(new CommandApdu(
                            CommandApdu.CHAINING,
                            Instruction.AUTHENTICATE,
                            method.type(),
                            EapCodings.FIRST_KEY,
                            block,
                            0)),
                    "a chained EAP AUTHENTICATE");
        }
        return link.ask(Instruction.AUTHENTICATE, method.type(), EapCodings.FIRST_KEY, blocks.get(blocks.size() - 1));
    }

    /** EF_EAPSTATUS: one byte as published, or the draft's pairs of type and status. */
    boolean isAuthenticated(EapMethod method) throws MalformedException {
        Octets file = link.readBinary(EapCodings.EF_EAPSTATUS, "EF_EAPSTATUS");
        int code = EapStatus.AUTHENTICATED.code();
        return file.equals(Octets.of(code)) || file.split(2).contains(Octets.of(method.type(), code));
    }

    SessionKeys keys() throws MalformedException {
        Octets file = link.readBinary(EapCodings.EF_EAPKEYS, "EF_EAPKEYS");
        return new SessionKeys(key(file, EapCodings.TAG_MSK, "the MSK"), key(file, EapCodings.TAG_EMSK, "the EMSK"));
    }

    private static Secret key(Octets file, int tag, String name) throws MalformedException {
        return new Secret(new OctetReader(Tlv.find(file, tag).orElse(Octets.EMPTY))
                .take(SessionKeys.KEY_SIZE, name + " in EF_EAPKEYS"));
    }
}
