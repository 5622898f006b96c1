package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.apdu.Tlv;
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

    private SimTerminal(CardLink link, Optional<Secret> pin) throws MalformedException {
        this.link = link;
        link.select(Codings.MF, "MF");
        PinEntry.satisfy(
                link, link.dialect() == Dialect.UICC ? selectUsim(link) : link.select(Codings.DF_GSM, "DF_GSM"), pin);
        this.imsi = Codings.decodeImsi(link.readBinary(Codings.EF_IMSI, "EF_IMSI"));
        Octets administrative = link.readBinary(Codings.EF_AD, "EF_AD");
        this.mncLength = administrative.size() > 3 && (administrative.u8(3) & 0xf) == 3 ? 3 : 2;
    }

    public static SimTerminal open(ApduChannel card, Dialect dialect, Optional<Secret> pin) {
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
                link.send(
                        Instruction.AUTHENTICATE,
                        0,
                        gsm ? 0 : Codings.GSM_CONTEXT,
                        gsm ? rand.bytes() : Codings.counted(rand.bytes()),
                        0),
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
        ResponseApdu response = link.send(
                Instruction.AUTHENTICATE,
                0,
                Codings.UMTS_CONTEXT,
                Octets.concat(Codings.counted(rand.bytes()), Codings.counted(autn.bytes())),
                0);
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

    /** Finds the first USIM in EF_DIR (TS 102 221 section 13.1), and returns its header. */
    private static Octets selectUsim(CardLink link) throws MalformedException {
        Octets descriptor = new OctetReader(CardLink.field(
                        link.select(Codings.EF_DIR, "EF_DIR"), "EF_DIR's descriptor", Codings.TAG_DESCRIPTOR))
                .take(5, "EF_DIR's descriptor");
        for (int number = 1; number <= descriptor.u8(4); number++) {
            Octets entry = CardLink.expectOk(
                    link.send(
                            Instruction.READ_RECORD, number, Codings.ABSOLUTE_RECORD, Octets.EMPTY, descriptor.u16(2)),
                    "READ RECORD EF_DIR");
            Optional<Octets> aid = Tlv.find(entry, Codings.TAG_APPLICATION, Codings.TAG_AID)
                    .filter(found -> found.startsWith(Codings.USIM_AID_PREFIX));
            if (aid.isPresent()) {
                return CardLink.expectOk(
                        link.send(Instruction.SELECT, Codings.SELECT_BY_AID, Codings.RETURN_FCP, aid.get(), 0),
                        "SELECT USIM");
            }
        }
        throw new DeviceException(DeviceException.Kind.REFUSED, "The card lists no USIM. Try --via sim.");
    }
}
