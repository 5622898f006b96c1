package dev.quintet.hlr.transfer;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.auc.SealedCredentials;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A subscriber as an export needs it. {@code credentials} is empty if they cannot be opened. */
record StoredSubscriber(
        Imsi imsi,
        Optional<Credentials> credentials,
        Amf amf,
        Sqn sqn,
        Optional<Sqn> wlanSqn,
        @Nullable Integer indLength,
        @Nullable String iccid,
        @Nullable String msisdn,
        @Nullable String label,
        boolean barred,
        boolean non3gppAccess) {
    static final String COLUMNS =
            "imsi, credentials, amf, sqn, wlan_sqn, ind_bits, iccid, msisdn, label, barred, non_3gpp_access";

    static StoredSubscriber of(ResultSet row, SealedCredentials sealed) throws SQLException {
        Imsi imsi = new Imsi(row.getString("imsi"));
        return new StoredSubscriber(
                imsi,
                sealed.open(imsi, Octets.copyOf(row.getBytes("credentials"))),
                new Amf(row.getInt("amf")),
                new Sqn(row.getLong("sqn")),
                Optional.ofNullable(row.getObject("wlan_sqn", Long.class)).map(Sqn::new),
                row.getObject("ind_bits", Integer.class),
                row.getString("iccid"),
                row.getString("msisdn"),
                row.getString("label"),
                row.getBoolean("barred"),
                row.getBoolean("non_3gpp_access"));
    }
}
