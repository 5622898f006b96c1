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
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The PIN that guards an application.
 *
 * @param attempts how many are left, if the card says
 */
public record PinStatus(boolean enabled, int reference, OptionalInt attempts) {
    private static final int GSM_CHARACTERISTICS = 13;
    private static final int GSM_CHV1_STATUS = 18;
    private static final int LAST_APPLICATION_PIN = 0x08;
    private static final int UNIVERSAL_PIN = 0x11;
    private static final int TAG_USAGE = 0x95;
    private static final PinStatus OPEN = new PinStatus(false, Codings.PIN_REFERENCE, OptionalInt.empty());

    /** {@code header} is that of the selected application or DF_GSM. Asking costs no attempt. */
    static PinStatus read(CardLink link, Octets header) throws MalformedException {
        if (link.dialect() == Dialect.GSM) {
            Octets fields = new OctetReader(header).take(GSM_CHV1_STATUS + 1, "DF_GSM's header");
            return new PinStatus(
                    (fields.u8(GSM_CHARACTERISTICS) & 0x80) == 0,
                    Codings.PIN_REFERENCE,
                    OptionalInt.of(fields.u8(GSM_CHV1_STATUS) & 0xf));
        }
        Optional<Octets> template = Tlv.find(header, Codings.TAG_FCP, Codings.TAG_PIN_STATUS);
        // A GlobalPlatform applet has no template, and only VERIFY tells.
        OptionalInt reference =
                template.isPresent() ? enabledIn(template.get()) : OptionalInt.of(Codings.PIN_REFERENCE);
        if (reference.isEmpty()) {
            return OPEN;
        }
        ResponseApdu response = link.send(Instruction.VERIFY_PIN, 0, reference.getAsInt(), Octets.EMPTY, 0);
        OptionalInt attempts = attemptsIn(response);
        return response.isOk() || (template.isEmpty() && attempts.isEmpty())
                ? OPEN
                : new PinStatus(true, reference.getAsInt(), attempts);
    }

    /** What a UICC's answer to VERIFY says. */
    static OptionalInt attemptsIn(ResponseApdu response) {
        if (response.sw() == Status.PIN_BLOCKED.word(Dialect.UICC)) {
            return OptionalInt.of(0);
        }
        return (response.sw() & ~0xf) == Status.WRONG_PIN.word(Dialect.UICC)
                ? OptionalInt.of(response.sw() & 0xf)
                : OptionalInt.empty();
    }

    /** TS 102 221 section 9.5.2: one bit for each key reference that follows, and a usage of 00 before an unused one. */
    private static OptionalInt enabledIn(Octets template) throws MalformedException {
        Octets bits = Tlv.find(template, Codings.TAG_PIN_ENABLED).orElse(Octets.EMPTY);
        int index = 0;
        boolean used = true;
        for (Tlv object : Tlv.parseAll(template)) {
            if (object.tag() == TAG_USAGE) {
                used = object.value().toNumber() != 0;
            } else if (object.tag() == Codings.TAG_KEY_REFERENCE) {
                int reference = new OctetReader(object.value()).u8("a key reference");
                boolean enabled = index / 8 < bits.size() && (bits.u8(index / 8) & 0x80 >> index % 8) != 0;
                if (enabled && used && (reference <= LAST_APPLICATION_PIN || reference == UNIVERSAL_PIN)) {
                    return OptionalInt.of(reference);
                }
                index++;
                used = true;
            }
        }
        return OptionalInt.empty();
    }
}
