package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Triplet;
import java.util.Optional;

/** An open USIM or 2G SIM. Its methods throw {@link DeviceException} when the card fails them. */
public final class SimTerminal implements SimCard {
    private final CardLink link;
    private final Imsi imsi;
    private final int mncLength;

    private SimTerminal(CardLink link, Pin pin) throws MalformedException {
        this.link = link;
        PinEntry.satisfy(link, selectSim(link), pin);
        this.imsi = Codings.decodeImsi(link.readBinary(Codings.EF_IMSI, "EF_IMSI"));
        Optional<Octets> header = link.find(Codings.EF_AD, "EF_AD");
        Octets administrative = header.isPresent() ? link.readSelected(header.get(), "EF_AD") : Octets.EMPTY;
        int stated = administrative.size() > 3 ? administrative.u8(3) & 0xf : 0;
        this.mncLength = stated == 2 || stated == 3 ? stated : imsi.usualMncLength();
    }

    public static SimTerminal open(ApduChannel card, Dialect dialect, Optional<Secret> pin) {
        return open(card, dialect, new Pin(pin, false));
    }

    public static SimTerminal open(ApduChannel card, Dialect dialect, Pin pin) {
        return Parsed.by(() -> new SimTerminal(new CardLink(card, dialect), pin))
                .orThrow(DeviceException::nonsense);
    }

    public Imsi imsi() {
        return imsi;
    }

    public String realm() {
        return imsi.realm(mncLength);
    }

    @Override
    public Triplet runGsm(Rand rand) {
        boolean gsm = link.dialect() == Dialect.GSM;
        OctetReader answer = new OctetReader(CardLink.expectOk(
                link.ask(
                        Instruction.AUTHENTICATE,
                        0,
                        gsm ? 0 : Codings.GSM_CONTEXT,
                        gsm ? rand.bytes() : Codings.counted(rand.bytes())),
                "the GSM algorithm"));
        return Parsed.by(() -> gsm
                        ? new Triplet(
                                rand,
                                new Secret(answer.take(Triplet.SRES_SIZE, "SRES")),
                                new Secret(answer.take(Triplet.KC_SIZE, "Kc")))
                        : new Triplet(
                                rand,
                                counted(answer, "SRES", Triplet.SRES_SIZE),
                                counted(answer, "Kc", Triplet.KC_SIZE)))
                .orThrow(DeviceException::nonsense);
    }

    @Override
    public AkaAnswer runAka(Rand rand, Autn autn) {
        ResponseApdu response = link.ask(
                Instruction.AUTHENTICATE,
                0,
                Codings.UMTS_CONTEXT,
                Octets.concat(Codings.counted(rand.bytes()), Codings.counted(autn.bytes())));
        if (response.sw() == Status.UNSUPPORTED_CONTEXT.word(Dialect.UICC)) {
            throw DeviceException.refused("The card has no 3G algorithm, so it can only run EAP-SIM.");
        }
        if (response.sw() == Status.AUTN_MAC_FAILURE.word(Dialect.UICC)) {
            return new AkaAnswer.MacFailure();
        }
        OctetReader answer = new OctetReader(CardLink.expectOk(response, "AUTHENTICATE"));
        return Parsed.by(() -> readAka(answer)).orThrow(DeviceException::nonsense);
    }

    private static AkaAnswer readAka(OctetReader answer) throws MalformedException {
        int tag = answer.u8("AUTHENTICATE's tag");
        if (tag == Codings.TAG_AKA_OUT_OF_SYNC) {
            return new AkaAnswer.OutOfSync(
                    new Auts(counted(answer, "AUTS", Auts.SIZE).reveal()));
        }
        Octets res = answer.counted("RES");
        if (tag != Codings.TAG_AKA_SUCCESS || !Quintet.isResSize(res.size())) {
            throw new MalformedException("AUTHENTICATE gave neither an AUTS nor a RES of 4 to 16 bytes");
        }
        return new AkaAnswer.Accepted(
                new Secret(res),
                new AkaKeys.Plain(counted(answer, "CK", AkaKeys.SIZE), counted(answer, "IK", AkaKeys.SIZE)));
    }

    private static Secret counted(OctetReader answer, String name, int size) throws MalformedException {
        Octets value = answer.counted(name);
        if (value.size() != size) {
            throw new MalformedException(name + " must be " + size + " bytes, not " + value.size());
        }
        return new Secret(value);
    }

    /** Selects the first USIM in EF_DIR, or DF_GSM, and returns its header. */
    static Octets selectSim(CardLink link) throws MalformedException {
        if (link.dialect() == Dialect.GSM) {
            if (!link.isSpoken()) {
                throw DeviceException.refused("The card has no 2G SIM. Try --via usim.");
            }
            return link.select(Codings.DF_GSM, "DF_GSM");
        }
        Application usim = Application.listedOn(link).stream()
                .filter(Application::isUsim)
                .findFirst()
                .orElseThrow(() -> DeviceException.refused("The card lists no USIM. Try --via sim."));
        return CardLink.expectOk(link.selectApplication(usim.aid()), "SELECT USIM");
    }
}
