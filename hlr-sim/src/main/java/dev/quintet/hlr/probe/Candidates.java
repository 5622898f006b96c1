package dev.quintet.hlr.probe;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Algorithm;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.service.probe.Family;
import dev.quintet.service.probe.Reading;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The mistakes that people make when they enter keys, each undone, likeliest first. */
final class Candidates {
    static final int MAX_READINGS = 16;

    private static final String SWAPPED = "k-opc-swapped";
    private static final String NEIGHBOUR = "neighbour-keys";
    private static final String OTHER_ALGORITHM = "other-algorithm";
    private static final String ALGORITHM = CredentialField.ALGORITHM.key();
    private static final String GSM_ALGORITHM = CredentialField.GSM_ALGORITHM.key();

    /** Three, because COMP128 v2 and v3 give the same triplet for one RAND in 1,024. */
    private static final List<Rand> ANY_RANDS = Stream.of(1, 2, 3)
            .map(filler -> new Rand(Octets.EMPTY.padTo(Rand.SIZE, filler)))
            .toList();

    private final List<Candidate> all = new ArrayList<>();
    private final Credentials stored;
    private final Domain domain;

    // The fields of the key that is in use: the WLAN application's, if it has its own.
    private final String kField;
    private final String opField;
    private final String opcField;

    /** {@code stored} must have a key. {@code neighbours} are the subscribers before and after it. */
    Candidates(Credentials stored, Map<Imsi, Credentials> neighbours, Domain domain) {
        this.stored = stored;
        this.domain = domain;
        boolean wlan = !inUse(stored).equals(stored);
        kField = (wlan ? CredentialField.WLAN_K : CredentialField.K).key();
        opField = (wlan ? CredentialField.WLAN_OP : CredentialField.OP).key();
        opcField = (wlan ? CredentialField.WLAN_OPC : CredentialField.OPC).key();

        add(Reading.KEYS_MATCH, "the stored keys", "The card has the stored keys.", Map.of());
        if (stored.algorithm().hasOperatorKey()) {
            addOperatorKeyMistakes();
        }
        neighbours.forEach(this::addSlippedRow);
        if (!wlan) {
            addGsmAlgorithms();
        }
        if (stored.algorithm().hasOperatorKey()) {
            neighbours.forEach(this::addSlippedColumns);
        }
        // Another algorithm starts afresh, which would lose a WLAN key.
        if (stored.algorithm() != Algorithm.XOR && stored.wlan().isEmpty()) {
            addXor();
        }
    }

    List<Candidate> all() {
        return all;
    }

    /** Those that a card can tell apart by one family's functions. */
    List<Candidate> distinct(Family family, boolean mayExposeKey) {
        Set<Object> outputs = new HashSet<>();
        return all.stream()
                .filter(candidate -> mayExposeKey || !candidate.exposesKey())
                .filter(candidate -> output(family, candidate).map(outputs::add).orElse(false))
                .limit(MAX_READINGS)
                .toList();
    }

    /** What vectors are made with. */
    Credentials inUse(Credentials credentials) {
        return domain == Domain.WLAN ? credentials.wlan().orElse(credentials) : credentials;
    }

    private Optional<?> output(Family family, Candidate candidate) {
        Credentials keys = inUse(candidate.credentials());
        return family == Family.AKA
                ? keys.aka().map(aka -> aka.macA(ANY_RANDS.get(0), Sqn.ZERO, Amf.ZERO))
                : keys.gsm().map(gsm -> ANY_RANDS.stream().map(gsm::triplet).toList());
    }

    private void addOperatorKeyMistakes() {
        String k = field(stored, CredentialField.K);
        Optional<String> op =
                inUse(stored).givenOp().map(given -> given.reveal().hex());
        String entered = op.orElse(field(stored, CredentialField.OPC));
        if (op.isPresent()) {
            add(
                    "opc-as-op",
                    "the given OP as OPc",
                    "The value that was given as OP is the card's OPc.",
                    Map.of(opcField, entered));
        }
        // Also after an OP, since an export has only OPc, and a tool may have derived that a second time.
        add(
                "op-as-opc",
                "the stored OPc as OP",
                "The value that is stored as OPc is the card's OP.",
                Map.of(opField, field(stored, CredentialField.OPC)));
        add(
                SWAPPED,
                "K and OPc swapped",
                "The two keys are swapped: what was given as K is the card's OPc, and the other is its K.",
                Map.of(kField, entered, opcField, k));
        add(
                SWAPPED,
                "K and OP swapped",
                "The two keys are swapped: what was given as K is the card's OP, and the other is its K.",
                Map.of(kField, entered, opField, k));
    }

    /** Probes of a WLAN key say nothing about the cellular keys, so those then stay. */
    private void addSlippedRow(Imsi imsi, Credentials theirs) {
        if (inUse(stored).equals(stored)) {
            addNeighbour(imsi, theirs);
        } else if (theirs.algorithm() == stored.algorithm()
                && theirs.algorithm().hasOperatorKey()) {
            changed(Map.of(kField, field(theirs, CredentialField.K), opcField, field(theirs, CredentialField.OPC)))
                    .ifPresent(credentials -> addNeighbour(imsi, credentials));
        }
    }

    private void addNeighbour(Imsi imsi, Credentials theirs) {
        all.add(new Candidate(
                NEIGHBOUR,
                "the keys of " + imsi,
                "The card has the keys that are stored for " + imsi
                        + ". The rows of a key file may have slipped by one.",
                theirs,
                Optional.of(imsi),
                false));
    }

    private void addSlippedColumns(Imsi imsi, Credentials theirs) {
        if (theirs.algorithm() == stored.algorithm()) {
            addSlippedColumn(imsi, "K", theirs, stored);
            addSlippedColumn(imsi, "OPc", stored, theirs);
        }
    }

    private void addSlippedColumn(Imsi imsi, String column, Credentials withK, Credentials withOpc) {
        changed(Map.of(kField, field(withK, CredentialField.K), opcField, field(withOpc, CredentialField.OPC)))
                .ifPresent(credentials -> all.add(new Candidate(
                        NEIGHBOUR,
                        "the " + column + " of " + imsi,
                        "The card has the " + column + " that is stored for " + imsi
                                + ". That column of a key file may have slipped by one row.",
                        credentials,
                        Optional.of(imsi),
                        false)));
    }

    /** Where there are 3G functions they stay, since EAP-SIM says nothing about them. */
    private void addGsmAlgorithms() {
        boolean has3g = stored.aka().isPresent();
        if (has3g) {
            add(
                    OTHER_ALGORITHM,
                    stored.algorithm() + " for EAP-SIM too",
                    "The card runs " + stored.algorithm() + " for EAP-SIM too, and no separate 2G algorithm.",
                    Map.of(GSM_ALGORITHM, "", CredentialField.GSM_K.key(), ""));
        }
        for (Algorithm gsm : List.of(Algorithm.COMP128V1, Algorithm.COMP128V2, Algorithm.COMP128V3)) {
            add(
                    OTHER_ALGORITHM,
                    "the algorithm " + gsm,
                    "The card has the stored K, but runs " + gsm + " for EAP-SIM.",
                    has3g
                            ? Map.of(GSM_ALGORITHM, gsm.toString())
                            : Map.of(ALGORITHM, gsm.toString(), kField, field(stored, CredentialField.K)));
        }
        if (stored.algorithm() == Algorithm.MILENAGE) {
            String setting = CredentialField.SRES_DERIVATION.key();
            String other = stored.publicFields().containsKey(setting) ? "1" : "2";
            add(
                    OTHER_ALGORITHM,
                    "SRES derivation " + other,
                    "The card has the stored keys, but uses GSM-Milenage's SRES derivation " + other + ".",
                    Map.of(setting, other));
        }
    }

    /** It comes last, because RAND and AUTN of this algorithm show 9 bytes of K (TS 34.108 section 8.1.2). */
    private void addXor() {
        // EAP-SIM says nothing about the 3G functions, so its reading comes first and keeps them.
        if (stored.aka().isPresent()) {
            changed(Map.of(GSM_ALGORITHM, Algorithm.XOR.toString()))
                    .ifPresent(credentials -> all.add(new Candidate(
                            OTHER_ALGORITHM,
                            "the test algorithm xor for EAP-SIM",
                            "The card has the stored K, but runs xor, the algorithm of test cards, for EAP-SIM.",
                            credentials,
                            Optional.empty(),
                            true)));
        }
        changed(Map.of(ALGORITHM, Algorithm.XOR.toString(), kField, field(stored, CredentialField.K)))
                .ifPresent(credentials -> all.add(new Candidate(
                        OTHER_ALGORITHM,
                        "the test algorithm xor",
                        "The card has the stored K, but runs xor, the algorithm of test USIMs, which has no OPc.",
                        credentials,
                        Optional.empty(),
                        true)));
    }

    private void add(String finding, String description, String explanation, Map<String, String> changes) {
        changed(changes)
                .ifPresent(credentials -> all.add(
                        new Candidate(finding, description, explanation, credentials, Optional.empty(), false)));
    }

    /** Empty if the result makes no sense, such as a swap of keys that differ in length. */
    private Optional<Credentials> changed(Map<String, String> changes) {
        return stored.with(changes).toOptional();
    }

    private String field(Credentials credentials, CredentialField field) {
        return requireNonNull(inUse(credentials).fields().get(field.key()));
    }
}
