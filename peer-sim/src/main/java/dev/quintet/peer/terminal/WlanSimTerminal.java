package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.CardIdentity;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.peer.nas.Supplicant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** An open WLAN-SIM application: the commands of the WLAN-SIM Specification 1.0, section 5. */
public final class WlanSimTerminal {
    private final CardLink link;

    private WlanSimTerminal(ApduChannel card) {
        this.link = new CardLink(card, Dialect.GSM);
    }

    public static WlanSimTerminal open(ApduChannel card, Octets aid, Pin pin) {
        CardLink uicc = new CardLink(card, Dialect.UICC);
        ResponseApdu selected = uicc.selectApplication(aid);
        if (!selected.isOk()) {
            throw DeviceException.refused(
                    "The card has no WLAN-SIM application with the AID " + aid + ". Give its own with --wlan-sim-aid.");
        }
        return Parsed.by(() -> {
                    PinEntry.satisfy(uicc, selected.data(), pin);
                    return new WlanSimTerminal(card);
                })
                .orThrow(DeviceException::nonsense);
    }

    /**
     * The handler for one conversation.
     *
     * @param outerIdentity replaces the card's identity in EAP-Response/Identity
     * @param full whether to pass over a re-authentication identity
     */
    public Supplicant handler(Optional<Nai> outerIdentity, boolean full) {
        return new WlanSimHandler(this, outerIdentity, full);
    }

    public long specificationVersion() {
        return CardLink.expectOk(
                        link.send(
                                WlanSimCodings.GET_CURRENT_VERSION,
                                0,
                                WlanSimCodings.SPECIFICATION_VERSION,
                                Octets.EMPTY,
                                2),
                        "GET CURRENT VERSION")
                .toNumber();
    }

    public List<Octets> webForm() {
        return IntStream.range(0, WlanSimCodings.WEB_FORM_STRINGS)
                .mapToObj(index -> CardLink.expectOk(
                        link.send(
                                WlanSimCodings.GET_PROFILE_DATA,
                                WlanSimCodings.WEB_FORM,
                                index,
                                Octets.EMPTY,
                                WlanSimCodings.WEB_FORM_SIZE),
                        "GET PROFILE DATA"))
                .toList();
    }

    /** Empty if the card withholds the IMSI. */
    Optional<CardIdentity> identity(int which) throws MalformedException {
        ResponseApdu response = link.send(WlanSimCodings.IDENTITY, 0, which, Octets.EMPTY, CardLink.ANY_SIZE);
        return which == WlanSimCodings.SELECT_PERMANENT && response.sw() == Status.IMSI_WITHHELD.word(Dialect.GSM)
                ? Optional.empty()
                : Optional.of(CardIdentity.decode(CardLink.expectOk(
                        response,
                        which == WlanSimCodings.GET_PREFERRED ? "GET PREFERRED IDENTITY" : "SELECT IDENTITY")));
    }

    /** Empty if the card runs none of the versions. */
    Optional<Octets> version(Octets versionList) throws MalformedException {
        ResponseApdu response =
                link.send(WlanSimCodings.GET_CURRENT_VERSION, 0, WlanSimCodings.EAP_SIM_VERSION, versionList, 2);
        return response.sw() == Status.VERSION_NOT_OFFERED.word(Dialect.GSM)
                ? Optional.empty()
                : Optional.of(
                        new OctetReader(CardLink.expectOk(response, "GET CURRENT VERSION")).take(2, "the version"));
    }

    Octets nonce() throws MalformedException {
        return new OctetReader(CardLink.expectOk(
                        link.send(WlanSimCodings.GET_RANDOM, 0, 0, Octets.EMPTY, MethodConstants.NONCE_SIZE),
                        "GET RANDOM"))
                .take(MethodConstants.NONCE_SIZE, "the nonce");
    }

    ResponseApdu process(EapPacket request) {
        List<Octets> blocks = request.encode().split(CommandApdu.MAX_LC);
        for (Octets block : blocks.subList(0, blocks.size() - 1)) {
            CardLink.expectOk(
                    link.send(WlanSimCodings.PROCESS_EAP, 0, WlanSimCodings.AS_SELECTED, block, 0), "PROCESS EAP");
        }
        return link.send(
                WlanSimCodings.PROCESS_EAP,
                WlanSimCodings.LAST_BLOCK,
                WlanSimCodings.AS_SELECTED,
                blocks.get(blocks.size() - 1),
                CardLink.ANY_SIZE);
    }
}
