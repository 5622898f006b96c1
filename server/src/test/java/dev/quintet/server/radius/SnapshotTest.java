package dev.quintet.server.radius;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.session.NasInfo;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    @Test
    void aCallKeepsTheNamesOfItsNas() {
        List<RadiusAttribute> names = List.of(
                new RadiusAttribute(RadiusAttribute.NAS_IP_ADDRESS, Octets.of(192, 0, 2, 1)),
                new RadiusAttribute(RadiusAttribute.NAS_IPV6_ADDRESS, Octets.zeros(16)),
                RadiusAttribute.of(RadiusAttribute.NAS_IDENTIFIER, "ap7"));
        RadiusPacket request =
                new RadiusPacket(RadiusPacket.ACCESS_REQUEST, 0, Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE), names);
        InetSocketAddress nas = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
        Octets stored = Snapshot.of(EapSession.begin(NasInfo.of(Instant.EPOCH, nas, "ap", request, ssid -> false)));

        assertThat(Snapshot.restore(stored).orElseThrow().nas().nasNames()).isEqualTo(names);
    }

    @Test
    void aCallThatWasStoredWithSixFieldsIsRead() {
        Octets called = Octets.utf8("02-00-00-00-00-01:Staff");
        InetSocketAddress nas = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
        NasInfo info = new NasInfo(
                Instant.EPOCH,
                nas,
                "ap",
                Octets.EMPTY,
                Octets.EMPTY,
                called,
                Optional.empty(),
                Octets.EMPTY,
                List.of());
        String name = Octets.utf8(NasInfo.class.getName()).hex();
        // The count of fields follows the class's name, and the three empty fields follow Called-Station-Id.
        String older = Snapshot.of(EapSession.begin(info))
                .hex()
                .replace(name + "09", name + "06")
                .replace(called.hex() + "0800" + "0500000000" + "0900000000", called.hex());

        NasInfo read = Snapshot.restore(Octets.fromHex(older)).orElseThrow().nas();

        assertThat(read.ssid().orElseThrow().name().latin1()).isEqualTo("Staff");
    }
}
