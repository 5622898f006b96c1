package dev.quintet.peer.qmi.modem;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.peer.qmi.AkaResult;
import dev.quintet.peer.qmi.AkaVersion;
import dev.quintet.peer.qmi.Auth;
import dev.quintet.peer.qmi.QmiError;
import dev.quintet.peer.qmi.Tlvs;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** RUN_AKA_ALGO: the password and keys of HTTP Digest AKAv1 (RFC 3310) and AKAv2 (RFC 4169). */
final class DigestAka {
    private DigestAka() {}

    static AkaResult run(Tlvs request, Slot slot, long handle) throws MalformedException, Declined {
        long code = request.get(Tlvs.MANDATORY, Tlvs.number(1));
        AkaVersion version = Arrays.stream(AkaVersion.values())
                .filter(known -> known.code() == code)
                .findFirst()
                .orElseThrow(() -> new Declined(QmiError.INVALID_ARG));
        List<Octets> challenge = request.find(
                        Auth.TLV_AKA_CHALLENGE, value -> List.of(value.counted("RAND"), value.counted("AUTN")))
                .orElseThrow(() -> new Declined(QmiError.MISSING_ARG));
        Declined.unless(
                challenge.get(0).size() == Rand.SIZE && challenge.get(1).size() == Autn.SIZE, QmiError.INVALID_ARG);
        SimCard.AkaAnswer answer =
                slot.exclusively(() -> slot.card().runAka(new Rand(challenge.get(0)), new Autn(challenge.get(1))));
        if (answer instanceof SimCard.AkaAnswer.Accepted accepted) {
            return derive(
                    handle,
                    version,
                    accepted.res(),
                    accepted.keys().ck(),
                    accepted.keys().ik());
        }
        return AkaResult.failed(
                handle,
                answer instanceof SimCard.AkaAnswer.OutOfSync
                        ? AkaResult.Status.SYNC_FAILURE
                        : AkaResult.Status.FAILURE);
    }

    private static AkaResult derive(long handle, AkaVersion version, Secret res, Secret ck, Secret ik) {
        if (version == AkaVersion.V1) {
            return new AkaResult(handle, AkaResult.Status.SUCCESS, res, join(ck, ik));
        }
        byte[] password = Base64.getEncoder()
                .encode(prf(join(res, join(ik, ck)), "password").reveal().toArray());
        return new AkaResult(
                handle,
                AkaResult.Status.SUCCESS,
                new Secret(Octets.copyOf(password)),
                join(prf(ck, "cipherkey"), prf(ik, "integritykey")));
    }

    private static Secret prf(Secret key, String purpose) {
        return new Secret(Hash.MD5.hmac(key, Octets.utf8("http-digest-akav2-" + purpose)));
    }

    private static Secret join(Secret first, Secret second) {
        return new Secret(Octets.concat(first.reveal(), second.reveal()));
    }
}
