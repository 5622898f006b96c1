package dev.quintet.peer.qmi;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.util.Arrays;

/** What AKA_ALGO_RESULT_IND says. The digest and the data are empty unless it is a success. */
public record AkaResult(long handle, Status status, Secret digest, Secret data) {
    private static final Secret NOTHING = new Secret(Octets.EMPTY);

    public enum Status {
        SUCCESS(0),
        SYNC_FAILURE(1),
        FAILURE(2);

        private final int code;

        Status(int code) {
            this.code = code;
        }
    }

    public static AkaResult failed(long handle, Status status) {
        return new AkaResult(handle, status, NOTHING, NOTHING);
    }

    public static AkaResult parse(Tlvs fields) throws MalformedException {
        AkaResult bare = fields.get(Tlvs.MANDATORY, value -> {
            long handle = LittleEndian.read(value, 4, "the handle");
            int code = value.u8("the status");
            return failed(
                    handle,
                    Arrays.stream(Status.values())
                            .filter(known -> known.code == code)
                            .findFirst()
                            .orElseThrow(() -> new MalformedException("AKA status " + code + " is unknown")));
        });
        return bare.status != Status.SUCCESS
                ? bare
                : fields.get(
                        Auth.TLV_AKA_OUTPUT,
                        value -> new AkaResult(
                                bare.handle,
                                bare.status,
                                new Secret(value.counted("the digest")),
                                new Secret(value.counted("the AKA data"))));
    }

    public Tlvs encode() {
        Tlvs fields = Tlvs.of(Tlvs.MANDATORY, LittleEndian.of(handle, 4), Octets.of(status.code));
        return status == Status.SUCCESS
                ? fields.with(Auth.TLV_AKA_OUTPUT, Tlvs.lv(digest.reveal()), Tlvs.lv(data.reveal()))
                : fields;
    }
}
