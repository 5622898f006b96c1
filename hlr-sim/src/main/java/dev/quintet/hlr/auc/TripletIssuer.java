package dev.quintet.hlr.auc;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.Columns;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Serves requests for triplets only. A triplet has no SQN, so the keys are read and nothing is written. */
record TripletIssuer(SealedCredentials sealed, Randomness randomness) {
    private static final String READ =
            "SELECT imsi, credentials FROM hlr.subscriber WHERE imsi = ANY (?) AND NOT barred";

    /** The keys of the subscribers in such requests. Refusals are left to {@link LockingIssuer}. */
    Map<Imsi, Credentials> keys(Connection connection, List<VectorRequest> batch) throws SQLException {
        List<VectorRequest> requests = new ArrayList<>(batch);
        requests.removeIf(request -> !request.tripletsOnly());
        Map<Imsi, Credentials> keys = new HashMap<>();
        if (requests.isEmpty()) {
            return keys;
        }
        connection.setAutoCommit(true);
        try (PreparedStatement select = connection.prepareStatement(READ)) {
            new Columns<>(select, requests).text(request -> request.imsi().digits());
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    Imsi imsi = new Imsi(row.getString(1));
                    sealed.open(imsi, Octets.copyOf(row.getBytes(2)))
                            .filter(credentials -> credentials.gsm().isPresent())
                            .ifPresent(credentials -> keys.put(imsi, credentials));
                }
            }
        }
        return keys;
    }

    VectorResult issue(VectorRequest request, Credentials credentials) {
        Credentials used = request.domain() == Domain.WLAN ? credentials.wlan().orElse(credentials) : credentials;
        return new VectorResult.Vectors(VectorMaker.triplets(used, request.count(), randomness));
    }
}
