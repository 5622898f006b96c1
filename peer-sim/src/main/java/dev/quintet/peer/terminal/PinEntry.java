package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.util.OptionalInt;

/** Presents the PIN once, only if the card wants it, and never on the last attempt unless forced. */
final class PinEntry {
    private PinEntry() {}

    /** {@code header} is that of the selected application or DF_GSM. */
    static void satisfy(CardLink link, Octets header, Pin pin) throws MalformedException {
        PinStatus status = PinStatus.read(link, header);
        if (!status.enabled()) {
            return;
        }
        int attempts = status.attempts().orElse(1);
        if (attempts == 0) {
            throw DeviceException.refused("The card's PIN is blocked, and needs the PUK.");
        }
        Secret code = pin.code()
                .orElseThrow(() ->
                        new DeviceException(DeviceException.Kind.USAGE, "The card needs its PIN. Give it with --pin."));
        if (attempts == 1 && !pin.force()) {
            throw new DeviceException(
                    DeviceException.Kind.USAGE,
                    (status.attempts().isPresent()
                                    ? "The card has one PIN attempt left"
                                    : "The card does not say how many PIN attempts are left")
                            + ", and a wrong PIN could block it. Add --force to try.");
        }
        ResponseApdu response = link.send(Instruction.VERIFY_PIN, 0, status.reference(), code.reveal(), 0);
        boolean wrongChv = response.sw() == Status.WRONG_PIN.word(Dialect.GSM)
                || response.sw() == Status.PIN_BLOCKED.word(Dialect.GSM);
        OptionalInt left = wrongChv ? OptionalInt.of(attempts - 1) : PinStatus.attemptsIn(response);
        if (left.isPresent()) {
            throw DeviceException.refused(
                    left.getAsInt() == 0
                            ? "The PIN is wrong. It is now blocked, and needs the PUK."
                            : "The PIN is wrong. Attempts left: " + left.getAsInt() + ".");
        }
        CardLink.expectOk(response, "VERIFY PIN");
    }
}
