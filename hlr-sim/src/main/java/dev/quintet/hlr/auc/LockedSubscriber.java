package dev.quintet.hlr.auc;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;

/** A subscriber's row while a batch holds its lock. */
final class LockedSubscriber {
    static final String COLUMNS =
            "imsi, credentials, amf, sqn, issued, wlan_sqn, wlan_issued, ind_bits, barred, non_3gpp_access";

    private final Imsi imsi;
    private final Optional<Credentials> credentials;
    private final Optional<Credentials> wlanCredentials;
    private final Amf amf;
    private final SqnRules rules;
    private final boolean barred;
    private final boolean non3gppAccess;
    private SqnCounter counter;
    private SqnCounter wlanCounter;
    private boolean changed;

    LockedSubscriber(ResultSet row, SealedCredentials sealed, SqnRules defaults) throws SQLException {
        imsi = new Imsi(row.getString("imsi"));
        credentials = sealed.open(imsi, Octets.copyOf(row.getBytes("credentials")));
        wlanCredentials = credentials.flatMap(Credentials::wlan);
        amf = new Amf(row.getInt("amf"));
        Integer indBits = row.getObject("ind_bits", Integer.class);
        rules = indBits == null ? defaults : new SqnRules(indBits, defaults.delta());
        barred = row.getBoolean("barred");
        non3gppAccess = row.getBoolean("non_3gpp_access");
        counter = SqnCounter.decode(new Sqn(row.getLong("sqn")), Octets.copyOf(row.getBytes("issued")));
        Long wlanSqn = row.getObject("wlan_sqn", Long.class);
        wlanCounter = SqnCounter.decode(
                wlanSqn == null ? counter.last() : new Sqn(wlanSqn), Octets.copyOf(row.getBytes("wlan_issued")));
    }

    Imsi imsi() {
        return imsi;
    }

    boolean isChanged() {
        return changed;
    }

    SqnCounter counter() {
        return counter;
    }

    /** Empty where the WLAN shares the cellular key, and with it the counter. */
    Optional<SqnCounter> wlanCounter() {
        return wlanCredentials.map(independent -> wlanCounter);
    }

    VectorResult issue(VectorRequest request, Randomness randomness) {
        if (barred) {
            return VectorResult.Refused.BARRED;
        }
        if (request.needsNon3gppAccess() && !non3gppAccess) {
            return VectorResult.Refused.NO_NON_3GPP_ACCESS;
        }
        if (credentials.isEmpty()) {
            return VectorResult.Refused.KEYS_UNREADABLE;
        }
        boolean independent = request.domain() == Domain.WLAN && wlanCredentials.isPresent();
        SqnCounter before = independent ? wlanCounter : counter;
        VectorMaker.Made made = new VectorMaker(
                        (independent ? wlanCredentials : credentials).orElseThrow(), amf, rules, randomness)
                .issue(request, before);
        changed |= !made.counter().equals(before);
        if (independent) {
            wlanCounter = made.counter();
        } else {
            counter = made.counter();
        }
        return made.result();
    }
}
