package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.core.bytes.Bcd;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.List;
import java.util.Optional;

/**
 * What a card shows without authenticating.
 *
 * @param pin that of the USIM or, without one, of the 2G SIM
 * @param subscription absent while the PIN guards it
 */
public record CardSurvey(
        Optional<String> iccid,
        List<Application> applications,
        boolean hasGsm,
        Optional<PinStatus> pin,
        Optional<SimTerminal> subscription) {
    public static CardSurvey of(ApduChannel card, Pin pin) {
        return Parsed.by(() -> read(card, pin)).orThrow(DeviceException::nonsense);
    }

    private static CardSurvey read(ApduChannel card, Pin pin) throws MalformedException {
        CardLink uicc = new CardLink(card, Dialect.UICC);
        CardLink gsm = new CardLink(card, Dialect.GSM);
        List<Application> applications = Application.listedOn(uicc);
        boolean hasUsim = applications.stream().anyMatch(Application::isUsim);
        // The 2G class comes last, since a card may stay in the class that it has been addressed in.
        CardLink link = applications.isEmpty() && !uicc.isSpoken() ? gsm : uicc;
        Optional<Octets> header = link.isSpoken() ? link.find(Codings.EF_ICCID, "EF_ICCID") : Optional.empty();
        Optional<String> iccid = header.isPresent()
                ? Optional.of(Bcd.decode(link.readSelected(header.get(), "EF_ICCID")))
                : Optional.empty();
        if (!hasUsim && !hasGsm(gsm)) {
            return new CardSurvey(iccid, applications, false, Optional.empty(), Optional.empty());
        }
        CardLink sim = hasUsim ? uicc : gsm;
        PinStatus before = PinStatus.read(sim, SimTerminal.selectSim(sim));
        Optional<SimTerminal> subscription = before.enabled() && pin.code().isEmpty()
                ? Optional.empty()
                : Optional.of(SimTerminal.open(card, sim.dialect(), pin));
        return new CardSurvey(iccid, applications, !hasUsim || hasGsm(gsm), Optional.of(before), subscription);
    }

    private static boolean hasGsm(CardLink gsm) {
        return gsm.isSpoken() && gsm.find(Codings.DF_GSM, "DF_GSM").isPresent();
    }
}
