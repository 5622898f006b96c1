package dev.quintet.hlr.auc;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.service.database.Columns;
import dev.quintet.wire.gsup.GsupMessage;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Serves the common request with one auto-committed statement: PostgreSQL advances the SQN as {@link SqnCounter} would,
 * and returns the keys. That covers a subscriber with one counter, whose SQN is the highest issued. */
final class FastPathIssuer {

    /** {@code step} is how far the SQN moves, and {@code {ind}} masks its IND. */
    private static final String ADVANCE = """
            UPDATE hlr.subscriber SET
                sqn = (sqn & ~{ind}) + step + ((sqn + 1) & {ind}),
                issued = substring(issued || substring(int8send((sqn | {ind}) + 1) FROM 3) FOR 6)
                    || substring(int8send((sqn | {ind}) + step) FROM 3)
            FROM (SELECT unnest(?::text[]), unnest(?::bigint[])) AS batch (wanted, step)
            WHERE imsi = wanted AND single_counter AND non_3gpp_access AND NOT barred
                AND coalesce(ind_bits, {bits}) = {bits} AND sqn <= {ceiling}
                AND substring(issued FROM 7) IN ('', substring(int8send(sqn | {ind}) FROM 3))
            RETURNING imsi, credentials, amf, sqn
            """;

    private static final String UNMARK = "UPDATE hlr.subscriber SET single_counter = false WHERE imsi = ANY (?)";

    private final SealedCredentials sealed;
    private final SqnRules rules;
    private final Randomness randomness;
    private final String advance;

    FastPathIssuer(SealedCredentials sealed, SqnRules rules, Randomness randomness) {
        this.sealed = sealed;
        this.rules = rules;
        this.randomness = randomness;
        advance = ADVANCE.replace("{ind}", (rules.width() - 1) + "::bigint")
                .replace("{bits}", Integer.toString(rules.indBits()))
                .replace("{ceiling}", Long.toString(Sqn.MAX - GsupMessage.MAX_VECTORS * rules.width()));
    }

    /** Skips a subscriber with several requests in the batch, so that those stay in order. */
    Map<Imsi, VectorResult> issue(Connection connection, List<VectorRequest> batch) throws SQLException {
        // In the order of the key, so that HLRs on one database cannot deadlock.
        Map<Imsi, VectorRequest> requests = new TreeMap<>(Comparator.comparing(Imsi::digits));
        Set<Imsi> unusual = new HashSet<>();
        for (VectorRequest request : batch) {
            if (requests.put(request.imsi(), request) != null || !isEligible(request)) {
                unusual.add(request.imsi());
            }
        }
        requests.keySet().removeAll(unusual);
        Map<Imsi, VectorResult> results = new HashMap<>();
        if (requests.isEmpty()) {
            return results;
        }
        List<Imsi> mismarked = new ArrayList<>();
        connection.setAutoCommit(true);
        try (PreparedStatement update = connection.prepareStatement(advance)) {
            new Columns<>(update, List.copyOf(requests.values()))
                    .text(request -> request.imsi().digits())
                    .number(request -> request.count() * rules.width());
            try (ResultSet row = update.executeQuery()) {
                while (row.next()) {
                    Imsi imsi = new Imsi(row.getString(1));
                    vectors(requireNonNull(requests.get(imsi)), row)
                            .ifPresentOrElse(made -> results.put(imsi, made), () -> mismarked.add(imsi));
                }
            }
        }
        unmark(connection, mismarked);
        return results;
    }

    /** Clears {@code single_counter} where the keys do not fit it. Otherwise each request would waste an SQN here. */
    private static void unmark(Connection connection, List<Imsi> imsis) throws SQLException {
        if (imsis.isEmpty()) {
            return;
        }
        try (PreparedStatement update = connection.prepareStatement(UNMARK)) {
            new Columns<>(update, imsis).text(Imsi::digits);
            update.executeUpdate();
        }
    }

    private static boolean isEligible(VectorRequest request) {
        return request.resync().isEmpty() && request.count() >= 1 && request.count() <= GsupMessage.MAX_VECTORS;
    }

    private Optional<VectorResult> vectors(VectorRequest request, ResultSet row) throws SQLException {
        Amf amf = new Amf(row.getInt(3));
        Sqn last = new Sqn(row.getLong(4));
        return sealed.open(request.imsi(), Octets.copyOf(row.getBytes(2)))
                .filter(Credentials::hasSingleCounter)
                .map(credentials -> new VectorMaker(credentials, amf, rules, randomness).endingAt(last, request));
    }
}
