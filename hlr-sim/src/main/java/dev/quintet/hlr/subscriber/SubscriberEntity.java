package dev.quintet.hlr.subscriber;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.auc.SealedCredentials;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Optional;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A subscriber's row, less the record of issued sequence numbers, which only the authentication centre keeps. */
@Entity
@DynamicUpdate
@Table(schema = "hlr", name = "subscriber")
class SubscriberEntity {
    @Id
    String imsi = "";

    String algorithm = "";
    byte[] credentials = {};
    boolean singleCounter;
    int amf = Amf.DEFAULT.value();
    long sqn;

    @Nullable
    Long wlanSqn;

    @Nullable
    Integer indBits;

    @Nullable
    String iccid;

    @Nullable
    String msisdn;

    @Nullable
    String label;

    boolean barred;

    @Column(name = "non_3gpp_access")
    boolean non3gppAccess = true;

    Optional<Credentials> open(SealedCredentials sealed) {
        return sealed.open(new Imsi(imsi), Octets.copyOf(credentials));
    }
}
