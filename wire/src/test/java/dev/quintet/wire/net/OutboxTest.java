package dev.quintet.wire.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import io.netty.buffer.ByteBuf;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutboxTest {
    @Test
    void whatIsSentInOneTurnLeavesInOneWrite() {
        EmbeddedChannel channel = new EmbeddedChannel();
        Outbox outbox = new Outbox(channel);

        channel.pipeline().addLast(new io.netty.channel.ChannelInboundHandlerAdapter() {
            @Override
            public void channelRead(io.netty.channel.ChannelHandlerContext context, Object message) {
                IntStream.range(1, 4).forEach(n -> outbox.add(Octets.of(n)));
            }
        });
        channel.writeInbound("a request");

        assertThat(channel.outboundMessages()).hasSize(1);
        assertThat(EventLoops.read(channel.<ByteBuf>readOutbound())).isEqualTo(Octets.of(1, 2, 3));
    }
}
