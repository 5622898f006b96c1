package dev.quintet.cli.common;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that says where an IMSI's MNC ends. */
public final class MncLengthOption {
    @Option(
            names = "--mnc-length",
            paramLabel = "N",
            description =
                    "How many of the IMSI's digits are the MNC: 2 or 3. Default: as usual under its MCC, unless a saved or real card says.")
    private @Nullable Integer length;

    public Optional<Integer> value() {
        return Optional.ofNullable(length).map(given -> Converters.within("--mnc-length", given, 2, 3));
    }
}
