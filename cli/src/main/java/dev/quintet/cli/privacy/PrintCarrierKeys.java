package dev.quintet.cli.privacy;

import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.core.privacy.EncryptedIdentity;
import dev.quintet.core.privacy.RsaPem;
import dev.quintet.server.privacy.CarrierKeys;
import dev.quintet.server.privacy.KeyFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "carrier-keys",
        description = {
            "Print the JSON that Android downloads, to put on a web server.",
            "A running server has its own at /api/v1/carrier-keys."
        },
        footer = "  quintet privacy carrier-keys carrier.crt > carrier-keys.json")
final class PrintCarrierKeys extends BaseCommand {
    @Parameters(paramLabel = "FILE", description = "A PEM certificate, or a key file that holds one.")
    private Path file = Path.of("");

    @Option(
            names = "--key-identifier",
            paramLabel = "ID",
            description = "Default: CertificateSerialNumber= and the serial number in hex.")
    private String identifier = "";

    @Option(names = "--type", paramLabel = "T", split = ",", description = "WLAN or EPDG. Default: both.")
    private List<String> types = new ArrayList<>();

    @Override
    protected Exit run() {
        RsaPem pem = Converters.valid(file.toString(), KeyFiles.read(file));
        String certificate = RsaPem.write(
                pem.certificate().orElseThrow(() -> Exit.BAD_INPUT.because(file + " holds no certificate.")));
        String name = identifier.isEmpty()
                ? pem.identifier()
                : Converters.valid("--key-identifier", EncryptedIdentity.parseKeyIdentifier(identifier));
        Json.print(
                out(),
                new CarrierKeys((types.isEmpty()
                                ? Stream.of(CarrierKeys.Type.values())
                                : types.stream().map(PrintCarrierKeys::type).distinct())
                        .map(type -> new CarrierKeys.Entry(name, certificate, type))
                        .toList()));
        return Exit.OK;
    }

    private static CarrierKeys.Type type(String name) {
        return Stream.of(CarrierKeys.Type.values())
                .filter(type -> type.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> Exit.BAD_INPUT.because("--type must be WLAN or EPDG."));
    }
}
