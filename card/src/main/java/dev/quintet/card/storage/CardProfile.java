package dev.quintet.card.storage;

import dev.quintet.card.apdu.Codings;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a new card is made with. Without a PIN of its own it has {@link #DEFAULT_PIN}, disabled. */
public record CardProfile(
        Imsi imsi,
        Credentials credentials,
        Sqn sqn,
        int indBits,
        int mncLength,
        String iccid,
        Optional<Secret> pin,
        Secret puk,
        Secret adm,
        WlanProfile wlan) {
    public static final String DEFAULT_PIN = "1234";
    public static final String DEFAULT_PUK = "12345678";
    public static final String DEFAULT_ADM = "88888888";
    public static final int ADM_ATTEMPTS = 3;
    public static final int PIN_ATTEMPTS = 3;
    public static final int PUK_ATTEMPTS = 10;

    public static CardProfile of(Imsi imsi, Milenage keys, Sqn sqn) {
        return of(imsi, Credentials.of(keys), sqn);
    }

    public static CardProfile of(Imsi imsi, Credentials credentials, Sqn sqn) {
        return new CardProfile(
                imsi,
                credentials,
                sqn,
                Sqn.DEFAULT_IND_BITS,
                imsi.usualMncLength(),
                iccidFor(imsi),
                Optional.empty(),
                code(DEFAULT_PUK),
                code(DEFAULT_ADM),
                WlanProfile.DEFAULT);
    }

    public static Parsed<String> parseIccid(String digits) {
        return digits.matches("[0-9]{18,20}") ? Parsed.ok(digits) : Parsed.malformed("must be 18 to 20 digits");
    }

    /** A made-up ICCID that ends with the IMSI and a Luhn digit (ITU-T E.118). */
    public static String iccidFor(Imsi imsi) {
        String digits = "89" + "0".repeat(16 - imsi.digits().length()) + imsi.digits();
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            int weighted = (digits.charAt(digits.length() - 1 - i) - '0') * (i % 2 == 0 ? 2 : 1);
            sum += weighted / 10 + weighted % 10;
        }
        return digits + Math.floorMod(-sum, 10);
    }

    Map<String, String> entries() {
        Map<String, String> entries = new TreeMap<>(wlan.entries());
        entries.put(Entry.IMSI, imsi.digits());
        entries.put(Entry.ICCID, iccid);
        entries.put(Entry.MNC_LENGTH, Integer.toString(mncLength));
        credentials
                .fields()
                .forEach((name, text) ->
                        entries.put(Entry.of(CredentialField.named(name).orElseThrow()), text));
        entries.put(Entry.IND_BITS, Integer.toString(indBits));
        entries.put(Entry.SQN, sqn.toString());
        entries.put(Entry.INITIAL_SQN, sqn.toString());
        entries.put(Entry.PIN, pin.orElseGet(() -> code(DEFAULT_PIN)).reveal().hex());
        entries.put(Entry.PIN_ENABLED, pin.isPresent() ? "1" : "0");
        entries.put(Entry.PIN + Entry.ATTEMPTS, Integer.toString(PIN_ATTEMPTS));
        entries.put(Entry.PUK, puk.reveal().hex());
        entries.put(Entry.PUK + Entry.ATTEMPTS, Integer.toString(PUK_ATTEMPTS));
        entries.put(Entry.ADM, adm.reveal().hex());
        entries.put(Entry.ADM + Entry.ATTEMPTS, Integer.toString(ADM_ATTEMPTS));
        return entries;
    }

    private static Secret code(String digits) {
        return Codings.parsePin(digits).orThrow(IllegalArgumentException::new);
    }
}
