package dev.quintet.cli.card;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.cli.common.Exit;
import picocli.CommandLine.Option;

/** The flag of a command that runs the SIM's algorithms itself, and so cannot use an application that runs EAP. */
public final class DialectOption {
    @Option(
            names = "--via",
            paramLabel = "APP",
            description = "The card's application: usim or sim. Default: ${DEFAULT-VALUE}.")
    private String via = Via.USIM.id();

    public Dialect value() {
        return Via.parse(via)
                .toOptional()
                .flatMap(Via::dialect)
                .orElseThrow(() -> Exit.BAD_INPUT.because("--via must be usim or sim."));
    }
}
