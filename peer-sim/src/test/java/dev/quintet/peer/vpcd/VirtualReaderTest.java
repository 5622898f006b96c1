package dev.quintet.peer.vpcd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class VirtualReaderTest {
    @Test
    void servesFramesThatArriveSplitOrJoinedAndResetsOnRequest() throws Exception {
        Secret key = new Secret(Octets.zeros(16));
        SoftwareCard card = SoftwareCard.load(CardMemory.inProcess(
                        CardProfile.of(new Imsi("001010000000001"), new Milenage(key, key), Sqn.ZERO)))
                .orThrow();
        try (ServerSocket vpcd = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Socket cardEnd = new Socket(vpcd.getInetAddress(), vpcd.getLocalPort());
                Socket readerEnd = vpcd.accept()) {
            FutureTask<Boolean> served = new FutureTask<>(() -> {
                try (cardEnd) {
                    VirtualReader.serve(cardEnd, card);
                    return true;
                }
            });
            new Thread(served).start();
            readerEnd.setSoTimeout(60_000);
            readerEnd.setTcpNoDelay(true);
            for (Octets piece : Octets.fromHex("000104 000700a4000c022fe2 000500b0000001 0000 000102 000500b0000001")
                    .split(4)) {
                readerEnd.getOutputStream().write(piece.toArray());
            }
            readerEnd.shutdownOutput();
            assertThat(Octets.copyOf(readerEnd.getInputStream().readAllBytes()))
                    .isEqualTo(Octets.fromHex("0009" + SoftwareCard.ATR + "00029000 0003989000 00026700 00026986"));
            assertThat(served.get()).isTrue();
        }
    }
}
