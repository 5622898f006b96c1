package dev.quintet.cli.modem;

import dev.quintet.card.storage.CardProfile;
import dev.quintet.cli.card.OpenCard;
import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.CommandFailure;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.SubscriberOptions;
import dev.quintet.core.bytes.Secret;
import dev.quintet.peer.qmi.Auth;
import dev.quintet.peer.qmi.modem.ModemServer;
import dev.quintet.peer.qmi.modem.Slot;
import dev.quintet.peer.terminal.DeviceException;
import dev.quintet.service.support.Failures;
import dev.quintet.wire.net.Addresses;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Be a QMI modem on TCP, with one to three software cards, until interrupted.",
        footer = {
            "  quintet modem serve --listen 127.0.0.1:7007 --imsi 001010000000001 \\",
            "    --k 465b5ce8b199b49faa5f0a2ee238a6bc --opc cd63cb71954a9f4e48a5994e37a02baf"
        })
final class ServeModem extends BaseCommand {
    @Option(names = "--listen", paramLabel = "HOST:PORT", description = "Default: ${DEFAULT-VALUE}.")
    private String listen = "127.0.0.1:" + ModemOptions.DEFAULT_PORT;

    @Mixin
    private final SubscriberOptions subscriber = new SubscriberOptions();

    @Option(
            names = "--card",
            paramLabel = "FILE",
            description =
                    "A card from 'quintet card create', in place of --imsi and its keys. Repeat it for slots 2 and 3.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--pin",
            paramLabel = "PIN",
            converter = Converters.Pin.class,
            description = "For cards whose PIN is enabled: one for all, or one for each slot.")
    private List<Secret> pins = new ArrayList<>();

    @Override
    protected Exit run() throws IOException {
        if (files.isEmpty() != subscriber.isAnyGiven()) {
            throw Exit.BAD_INPUT.because("Give either --card, or --imsi with --k and --opc.");
        }
        if (files.size() > Auth.MAX_SLOTS) {
            throw Exit.BAD_INPUT.because(
                    "A modem has " + Auth.MAX_SLOTS + " slots at most, and --card came " + files.size() + " times.");
        }
        if (pins.size() > 1 && pins.size() != files.size()) {
            throw Exit.BAD_INPUT.because("Give --pin once, or once for each --card.");
        }
        InetSocketAddress address = Converters.resolve("--listen", listen, ModemOptions.DEFAULT_PORT);
        List<OpenCard> cards = new ArrayList<>();
        try {
            if (files.isEmpty()) {
                cards.add(OpenCard.of(CardProfile.of(subscriber.imsi(), subscriber.credentials(), subscriber.sqn())));
            }
            files.forEach(file -> cards.add(OpenCard.of(file)));
            serve(
                    address,
                    IntStream.range(0, cards.size())
                            .mapToObj(index -> insert(cards.get(index), index))
                            .toList());
            return Exit.OK;
        } finally {
            for (OpenCard card : cards) {
                card.close();
            }
        }
    }

    private Slot insert(OpenCard card, int index) {
        Optional<Secret> pin =
                pins.size() > 1 ? Optional.of(pins.get(index)) : pins.stream().findFirst();
        try {
            return Slot.open(card.card(), pin, card.identities());
        } catch (DeviceException e) {
            throw new DeviceException(e.kind(), "Slot " + (index + 1) + ": " + e.getMessage());
        }
    }

    private void serve(InetSocketAddress address, List<Slot> slots) throws IOException {
        try (ModemServer server = bind(address, slots)) {
            if (!address.getAddress().isLoopbackAddress()) {
                err().println("QMI has no authentication: whoever reaches this port can use the cards.");
            }
            for (int index = 0; index < slots.size(); index++) {
                out().println("Slot " + (index + 1) + ": IMSI "
                        + slots.get(index).imsi().digits());
            }
            out().println("The modem listens on " + Addresses.format(server.address()) + ".");
            server.serve();
        }
    }

    private ModemServer bind(InetSocketAddress address, List<Slot> slots) {
        try {
            return new ModemServer(
                    address,
                    slots,
                    failure -> err().println(CommandFailure.from(failure).getMessage()));
        } catch (IOException e) {
            throw Exit.BAD_INPUT.because(
                    "Cannot listen on " + listen + ": " + Failures.reason(e) + ". Choose another --listen.");
        }
    }
}
