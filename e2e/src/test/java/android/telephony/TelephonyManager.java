package android.telephony;

import dev.quintet.card.apdu.Codings;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Triplet;
import java.util.Base64;

/** Stands in for Android's class, and answers from a card in the codings of TS 31.102 section 7.1.2. */
public class TelephonyManager {
    private static final int AUTHTYPE_EAP_SIM = 128;

    private final String imsi;
    private final SimCard card;

    public TelephonyManager(String imsi, SimCard card) {
        this.imsi = imsi;
        this.card = card;
    }

    public TelephonyManager createForSubscriptionId(int subscription) {
        return this;
    }

    public String getSubscriberId() {
        return imsi;
    }

    /** Null if the card refuses. */
    public String getIccAuthentication(int application, int type, String base64) {
        Octets challenge = Octets.copyOf(Base64.getDecoder().decode(base64));
        Rand rand = new Rand(challenge.slice(1, 1 + Rand.SIZE));
        if (type == AUTHTYPE_EAP_SIM) {
            Triplet triplet = card.runGsm(rand);
            return encode(
                    Codings.counted(triplet.sres().reveal()),
                    Codings.counted(triplet.kc().reveal()));
        }
        SimCard.AkaAnswer answer = card.runAka(rand, new Autn(challenge.from(2 + Rand.SIZE)));
        if (answer instanceof SimCard.AkaAnswer.Accepted accepted) {
            return encode(
                    Octets.of(0xdb),
                    Codings.counted(accepted.res().reveal()),
                    Codings.counted(accepted.keys().ck().reveal()),
                    Codings.counted(accepted.keys().ik().reveal()));
        }
        return answer instanceof SimCard.AkaAnswer.OutOfSync stale
                ? encode(Octets.of(0xdc), Codings.counted(stale.auts().bytes()))
                : null;
    }

    private static String encode(Octets... parts) {
        return Base64.getEncoder().encodeToString(Octets.concat(parts).toArray());
    }
}
