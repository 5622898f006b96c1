package dev.quintet.cli.card;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.eap.EapMethod;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The applications of a card that a peer can authenticate with. */
public enum Via {
    USIM,
    SIM,
    WLAN_SIM,
    UICC_EAP;

    public static Parsed<Via> parse(String id) {
        return Stream.of(values())
                .filter(via -> via.id().equals(id))
                .findFirst()
                .map(Parsed::ok)
                .orElseGet(() -> Parsed.malformed("must be usim, sim, wlan-sim or uicc-eap"));
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Empty if the method runs inside the card. */
    public Optional<Dialect> dialect() {
        return switch (this) {
            case USIM -> Optional.of(Dialect.UICC);
            case SIM -> Optional.of(Dialect.GSM);
            case WLAN_SIM, UICC_EAP -> Optional.empty();
        };
    }

    public boolean runs(EapMethod method) {
        return method == EapMethod.SIM || this == USIM || this == UICC_EAP;
    }
}
