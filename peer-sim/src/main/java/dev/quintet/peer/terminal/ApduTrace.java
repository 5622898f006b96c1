package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.EapCodings;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.core.bytes.Octets;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Shows what crosses a card's interface, without PINs and keys. */
public final class ApduTrace implements ApduChannel {
    private static final Set<Integer> PIN_COMMANDS = Set.of(
            Instruction.VERIFY_PIN,
            Instruction.CHANGE_PIN,
            Instruction.DISABLE_PIN,
            Instruction.ENABLE_PIN,
            Instruction.UNBLOCK_PIN);
    private static final int HEADER_SIZE = 5;
    private static final int ALL = Integer.MAX_VALUE;

    private final ApduChannel card;
    private final Consumer<String> lines;
    private boolean inKeyFile;

    /** How many bytes at the end of the answer under way are secret. */
    private int secretTail;

    public ApduTrace(ApduChannel card, Consumer<String> lines) {
        this.card = card;
        this.lines = lines;
    }

    @Override
    public Octets transmit(Octets command) {
        Optional<CommandApdu> parsed = CommandApdu.parse(command).toOptional();
        parsed.ifPresent(this::follow);
        boolean secret = parsed.map(apdu -> PIN_COMMANDS.contains(apdu.ins())).orElse(true);
        lines.accept("> " + mask(command, secret ? command.size() - HEADER_SIZE : 0));
        Octets answer = card.transmit(command);
        int end = Math.max(0, answer.size() - 2);
        lines.accept("< "
                + (mask(answer.slice(0, end), secretTail) + " "
                                + answer.from(end).hex())
                        .strip());
        return answer;
    }

    private void follow(CommandApdu command) {
        if (command.ins() == Instruction.SELECT) {
            inKeyFile = command.data().hex().endsWith(Integer.toHexString(EapCodings.EF_EAPKEYS));
        }
        secretTail = switch (command.ins()) {
            case Instruction.GET_RESPONSE -> secretTail;
            // P1 is 0 for a SIM's own algorithms, and the EAP type in TS 102 310.
            case Instruction.AUTHENTICATE -> command.p1() == 0 ? ALL : 0;
            case Instruction.READ_BINARY -> inKeyFile ? ALL : 0;
            case WlanSimCodings.PROCESS_EAP -> WlanSimCodings.KEYS_SIZE;
            default -> 0;
        };
    }

    private static String mask(Octets bytes, int tail) {
        int hidden = Math.max(0, Math.min(tail, bytes.size()));
        String shown = bytes.slice(0, bytes.size() - hidden).hex();
        return hidden == 0 ? shown : (shown + " [" + hidden + " bytes masked]").strip();
    }
}
