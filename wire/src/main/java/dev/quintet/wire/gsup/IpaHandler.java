package dev.quintet.wire.gsup;

import dev.quintet.wire.net.EventLoops;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.io.IOException;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What both ends of an IPA connection do: cut the stream into frames, and answer pings. */
abstract class IpaHandler extends ByteToMessageDecoder {
    private static final Logger log = LoggerFactory.getLogger(IpaHandler.class);

    abstract void onFrame(Channel channel, IpaFrame frame);

    static void send(Channel channel, IpaFrame frame) {
        EventLoops.send(channel, EventLoops.buffer(frame.encode()));
    }

    @Override
    protected final void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (in.readableBytes() < IpaFrame.HEADER_SIZE
                || in.readableBytes() < IpaFrame.HEADER_SIZE + in.getUnsignedShort(in.readerIndex())) {
            return;
        }
        int length = in.readUnsignedShort();
        IpaFrame frame = new IpaFrame(in.readUnsignedByte(), EventLoops.read(in.readSlice(length)));
        if (frame.equals(IpaFrame.PING)) {
            send(context.channel(), IpaFrame.PONG);
        } else {
            onFrame(context.channel(), frame);
        }
    }

    @Override
    public final void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (!(cause instanceof IOException)) {
            log.error("A GSUP message could not be handled", cause);
        }
        EventLoops.close(context.channel());
    }
}
