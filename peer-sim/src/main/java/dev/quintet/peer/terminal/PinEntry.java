package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.apdu.Tlv;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.util.Optional;

/** Presents the PIN once, and only if the card wants it. */
final class PinEntry {
    private static final int GSM_CHARACTERISTICS = 13;
    private static final int GSM_CHV1_STATUS = 18;

    private PinEntry() {}

    /** {@code header} is that of the selected application or DF_GSM. */
    static void satisfy(CardLink link, Octets header, Optional<Secret> pin) throws MalformedException {
        if (!isEnabled(link.dialect(), header)) {
            return;
        }
        Secret code = pin.orElseThrow(
                () -> new DeviceException(DeviceException.Kind.USAGE, "The card needs its PIN. Give it with --pin."));
        ResponseApdu response = link.send(Instruction.VERIFY_PIN, 0, Codings.PIN_REFERENCE, code.reveal(), 0);
        int wrong = Status.WRONG_PIN.word(link.dialect());
        boolean isWrong = link.dialect() == Dialect.UICC ? (response.sw() & ~0xf) == wrong : response.sw() == wrong;
        if (response.sw() == Status.PIN_BLOCKED.word(link.dialect())) {
            throw new DeviceException(DeviceException.Kind.REFUSED, "The card's PIN is blocked, and needs the PUK.");
        }
        if (isWrong) {
            int left = link.dialect() == Dialect.UICC ? response.sw() & 0xf : (header.u8(GSM_CHV1_STATUS) & 0xf) - 1;
            throw new DeviceException(DeviceException.Kind.REFUSED, "The PIN is wrong. Attempts left: " + left + ".");
        }
        CardLink.expectOk(response, "VERIFY PIN");
    }

    /** TS 102 221 section 9.5.2 and TS 51.011 section 9.2.1. */
    private static boolean isEnabled(Dialect dialect, Octets header) throws MalformedException {
        if (dialect == Dialect.GSM) {
            return (new OctetReader(header)
                                    .take(GSM_CHV1_STATUS + 1, "DF_GSM's header")
                                    .u8(GSM_CHARACTERISTICS)
                            & 0x80)
                    == 0;
        }
        Octets status = Tlv.find(
                        CardLink.field(header, "the PIN status template", Codings.TAG_PIN_STATUS),
                        Codings.TAG_PIN_ENABLED)
                .orElse(Octets.EMPTY);
        return (new OctetReader(status).u8("the PIN status") & 0x80) != 0;
    }
}
