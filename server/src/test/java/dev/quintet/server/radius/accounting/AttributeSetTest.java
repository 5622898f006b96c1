package dev.quintet.server.radius.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import org.junit.jupiter.api.Test;

class AttributeSetTest {
    @Test
    void twoSetsLeaveOutTheStationEvenIfNoAddressIsKnown() {
        RadiusAttribute nas = RadiusAttribute.of(RadiusAttribute.NAS_IDENTIFIER, "ap7");
        RadiusAttribute id = RadiusAttribute.of(RadiusAttribute.ACCT_SESSION_ID, "1");
        RadiusAttribute user = RadiusAttribute.of(RadiusAttribute.USER_NAME, "ann");
        RadiusAttribute station = RadiusAttribute.of(RadiusAttribute.CALLING_STATION_ID, "020000000001");
        RadiusPacket known =
                new RadiusPacket(0, 0, Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE), List.of(nas, id, user, station));

        assertThat(AttributeSet.suiting(known)
                        .map(set -> set.from(known))
                        .filter(sent -> !sent.contains(station))
                        .toList())
                .isEqualTo(List.of(List.of(nas, id, user), List.of(nas, id)));
    }
}
