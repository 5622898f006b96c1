package dev.quintet.hlr.subscriber;

import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Sqn;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A subscriber without its keys, which only the authentication centre reads. */
@Entity
@Table(schema = "hlr", name = "subscriber")
class SubscriberEntity {
    @Id
    private String imsi = "";

    private String algorithm = "";
    private int amf;
    private long sqn;

    SubscriberView view() {
        return new SubscriberView(imsi, algorithm, new Amf(amf).toString(), new Sqn(sqn).toString());
    }
}
