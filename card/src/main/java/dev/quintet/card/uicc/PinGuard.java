package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import java.util.Map;

/** The issuer's ADM code, and the one PIN, which is the 2G SIM's CHV1 too (TS 102 221 sections 11.1.9 to 11.1.13). */
final class PinGuard {
    private final CardMemory memory;
    private final SecretCode pin;
    private final SecretCode puk;
    private final SecretCode adm;
    private boolean admVerified;
    private boolean enabled;
    private boolean verified;

    PinGuard(CardMemory memory) throws MalformedException {
        this.memory = memory;
        this.pin = new SecretCode(memory, Entry.PIN, CardProfile.PIN_ATTEMPTS);
        this.puk = new SecretCode(memory, Entry.PUK, CardProfile.PUK_ATTEMPTS);
        this.adm = new SecretCode(memory, Entry.ADM, CardProfile.ADM_ATTEMPTS);
        this.enabled = memory.readNumber(Entry.PIN_ENABLED, 0, 1) == 1;
    }

    void reset() {
        verified = false;
        admVerified = false;
    }

    boolean allows(Node.Access condition) {
        return switch (condition) {
            case ALWAYS -> true;
            case PIN -> isSatisfied();
            case ADM -> admVerified;
            case NEVER -> false;
        };
    }

    boolean isEnabled() {
        return enabled;
    }

    boolean isSatisfied() {
        return !enabled || (verified && pin.attempts() > 0);
    }

    int pinAttempts() {
        return pin.attempts();
    }

    int pukAttempts() {
        return puk.attempts();
    }

    Octets run(CommandApdu command, Dialect dialect) throws Rejected {
        int ins = command.ins();
        Octets data = command.data();
        // A 2G SIM names CHV1 as 00 in UNBLOCK CHV alone (TS 51.011 section 9.2.13).
        int reference = dialect == Dialect.GSM && ins == Instruction.UNBLOCK_PIN ? 0 : Codings.PIN_REFERENCE;
        Rejected.unless(command.p1() == 0, Status.WRONG_PARAMETERS);
        if (ins == Instruction.VERIFY_PIN && command.p2() == Codings.ADM_REFERENCE) {
            return verifyAdm(data);
        }
        Rejected.unless(command.p2() == reference, Status.NO_SUCH_PIN);
        if (data.isEmpty()
                && dialect == Dialect.UICC
                && (ins == Instruction.VERIFY_PIN || ins == Instruction.UNBLOCK_PIN)) {
            throw Rejected.wrongPin(ins == Instruction.VERIFY_PIN ? pin.attempts() : puk.attempts());
        }
        boolean setsPin = ins == Instruction.CHANGE_PIN || ins == Instruction.UNBLOCK_PIN;
        Rejected.unless(data.size() == (setsPin ? 2 : 1) * Codings.PIN_SIZE, Status.WRONG_LENGTH);
        Octets next = data.from(Codings.PIN_SIZE);
        Rejected.unless(!setsPin || Codings.isPin(next), Status.WRONG_DATA);
        Rejected.unless(
                ins == Instruction.UNBLOCK_PIN || enabled != (ins == Instruction.ENABLE_PIN),
                Status.PIN_STATE_CONTRADICTS);

        (ins == Instruction.UNBLOCK_PIN ? puk : pin).check(data.slice(0, Codings.PIN_SIZE));
        if (setsPin) {
            pin.replace(next);
        }
        boolean nowEnabled = ins != Instruction.DISABLE_PIN;
        memory.write(Map.of(Entry.PIN_ENABLED, nowEnabled ? "1" : "0"));
        enabled = nowEnabled;
        verified = true;
        return Octets.EMPTY;
    }

    private Octets verifyAdm(Octets code) throws Rejected {
        if (code.isEmpty()) {
            throw Rejected.wrongPin(adm.attempts());
        }
        Rejected.unless(code.size() == Codings.PIN_SIZE, Status.WRONG_LENGTH);
        admVerified = false;
        adm.check(code);
        admVerified = true;
        return Octets.EMPTY;
    }
}
