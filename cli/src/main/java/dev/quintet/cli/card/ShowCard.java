package dev.quintet.cli.card;

import dev.quintet.card.apdu.EapEdition;
import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.peer.terminal.Application;
import dev.quintet.peer.terminal.CardSurvey;
import dev.quintet.peer.terminal.PinStatus;
import dev.quintet.peer.terminal.WlanSimTerminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "info",
        description = "Show a card's numbers, applications and PIN state. It authenticates nothing.",
        footer = "  quintet card info --reader 0")
final class ShowCard extends BaseCommand {
    @Option(
            names = "--card",
            paramLabel = "FILE",
            description = "A card from 'quintet card create', in place of --reader.")
    private @Nullable Path file;

    @Mixin
    private final TerminalOptions terminal = new TerminalOptions();

    @Mixin
    private final WlanSimAid wlanSimAid = new WlanSimAid();

    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final List<String> lines = new ArrayList<>();

    @Override
    protected Exit run() throws IOException {
        Octets aid = wlanSimAid.value();
        try (InsertedCard card = terminal.insert(file)) {
            CardSurvey survey = CardSurvey.of(card.channel(), terminal.pin());
            show("atr", "ATR", card.atr().hex());
            show("protocol", "Protocol", card.protocol());
            survey.iccid().ifPresent(iccid -> show("iccid", "ICCID", iccid));
            survey.subscription().ifPresent(sim -> {
                show("imsi", "IMSI", sim.imsi().digits());
                show("realm", "Realm", sim.realm());
            });
            survey.pin().ifPresent(pin -> showPin(pin, survey.subscription().isPresent()));
            fields.put("gsm", survey.hasGsm());
            line("2G SIM", survey.hasGsm() ? "yes" : "no");
            fields.put(
                    "applications",
                    survey.applications().stream().map(this::showApplication).toList());
            if (survey.subscription().isPresent()
                    && survey.applications().stream()
                            .anyMatch(application -> application.aid().equals(aid))) {
                showWlanSim(WlanSimTerminal.open(card.channel(), aid, terminal.pin()));
            }
        }
        if (json) {
            Json.print(out(), fields);
        } else {
            lines.forEach(out()::println);
        }
        return Exit.OK;
    }

    private void showPin(PinStatus pin, boolean open) {
        fields.put("pinEnabled", pin.enabled());
        if (!pin.enabled() || open) {
            line("PIN", pin.enabled() ? "enabled, and accepted" : "disabled");
            return;
        }
        pin.attempts().ifPresent(left -> fields.put("pinAttempts", left));
        int left = pin.attempts().orElse(-1);
        line(
                "PIN",
                left == 0
                        ? "blocked, and needs the PUK"
                        : "enabled" + (left > 0 ? ", attempts left: " + left : "") + ". Give --pin to see the IMSI.");
    }

    private Map<String, Object> showApplication(Application application) {
        Map<String, Object> item = new LinkedHashMap<>();
        item.put("aid", application.aid().hex());
        item.put("label", application.label().printable());
        application.eap().ifPresent(eap -> {
            item.put("eapEdition", eap.edition().id());
            item.put("eapMethods", methods(eap));
        });
        line(
                "Application",
                application.aid() + " " + application.label().printable()
                        + application
                                .eap()
                                .map(eap -> " (TS 102 310 " + eap.edition().id() + ": "
                                        + String.join(", ", methods(eap)) + ")")
                                .orElse(""));
        return item;
    }

    private void showWlanSim(WlanSimTerminal wlanSim) {
        long version = wlanSim.specificationVersion();
        List<String> webForm =
                wlanSim.webForm().stream().map(text -> text.printable().strip()).toList();
        fields.put("wlanSimVersion", version);
        fields.put("webForm", webForm);
        line("WLAN-SIM", "version " + version);
        webForm.stream().filter(text -> !text.isEmpty()).forEach(text -> line("Web form", text));
    }

    private static List<String> methods(EapEdition.Listing eap) {
        return eap.directoryOfType().keySet().stream()
                .map(type -> EapMethod.ofType(type).map(EapMethod::id).orElse("type " + type))
                .toList();
    }

    private void show(String key, String title, String value) {
        fields.put(key, value);
        line(title, value);
    }

    private void line(String title, String value) {
        lines.add("%-12s %s".formatted(title, value));
    }
}
