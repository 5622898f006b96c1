package dev.quintet.card.uicc;

import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.core.bytes.Octets;

/** How answers leave a T=0 card: an answer to a command with data waits for GET RESPONSE. */
final class Transport {
    private Octets waiting = Octets.EMPTY;

    void clear() {
        waiting = Octets.EMPTY;
    }

    ResponseApdu hold(Octets answer, Dialect dialect) {
        waiting = answer;
        return answer.isEmpty() ? ResponseApdu.of(ResponseApdu.OK) : dialect.available(answer.size());
    }

    ResponseApdu getResponse(CommandApdu command, Dialect dialect) throws Rejected {
        Rejected.unless(command.p1p2() == 0, Status.WRONG_PARAMETERS);
        Rejected.unless(!waiting.isEmpty(), Status.NOTHING_TO_GET);
        ResponseApdu part = send(waiting, command, dialect, true);
        if (!part.isOk()) {
            return part;
        }
        waiting = waiting.from(part.data().size());
        return waiting.isEmpty() || dialect == Dialect.GSM
                ? part
                : new ResponseApdu(
                        part.data(), dialect.available(waiting.size()).sw());
    }

    /** Sends exactly Le bytes, or says what Le should have been. */
    static ResponseApdu send(Octets answer, CommandApdu command, Dialect dialect, boolean partAllowed) throws Rejected {
        Rejected.unless(command.data().isEmpty(), Status.WRONG_LENGTH);
        if (answer.isEmpty()) {
            return ResponseApdu.of(ResponseApdu.OK);
        }
        boolean fits =
                command.le() == answer.size() || (partAllowed && command.le() > 0 && command.le() < answer.size());
        return fits
                ? new ResponseApdu(answer.slice(0, command.le()), ResponseApdu.OK)
                : dialect.correctLe(answer.size());
    }
}
