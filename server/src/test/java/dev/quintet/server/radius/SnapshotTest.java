package dev.quintet.server.radius;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Call;
import dev.quintet.server.outcome.Dialogue;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    @Test
    void aCallThatWasStoredWithSixFieldsIsRead() {
        Octets called = Octets.utf8("02-00-00-00-00-01:Staff");
        InetSocketAddress nas = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
        Call call =
                new Call(Instant.EPOCH, nas, "ap", Octets.EMPTY, Octets.EMPTY, called, Optional.empty(), Octets.EMPTY);
        String name = Octets.utf8(Call.class.getName()).hex();
        // The count of fields follows the class's name, and the two empty fields follow Called-Station-Id.
        String older = Snapshot.of(Dialogue.begin(call))
                .hex()
                .replace(name + "08", name + "06")
                .replace(called.hex() + "0800" + "0500000000", called.hex());

        Call read = Snapshot.restore(Octets.fromHex(older)).orElseThrow().call();

        assertThat(read.ssid().orElseThrow().name().latin1()).isEqualTo("Staff");
    }
}
