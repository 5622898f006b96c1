package dev.quintet.cli.capture;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.zip.ZipException;

/** A pcap or pcapng file, which is read once from start to end in bounded memory. */
public final class Capture {
    private final FrameReader reader;
    private final Contents contents = new Contents();

    private Capture(FrameReader reader) {
        this.reader = reader;
    }

    /**
     * Reads the file's header. The caller closes the stream.
     *
     * @throws CaptureException if it is no capture
     */
    public static Capture open(InputStream in) throws IOException {
        try {
            return new Capture(CaptureInput.open(in));
        } catch (ZipException e) {
            throw new CaptureException("its gzip compression is damaged");
        }
    }

    /** Hands over the conversations in the order in which they end. A damaged file is read as far as the damage. */
    public CaptureSummary read(Consumer<CapturedConversation> receiver) throws IOException {
        Conversations conversations = new Conversations(contents, receiver);
        HopJoiner joiner = new HopJoiner(conversations);
        RadiusHops radius = new RadiusHops(conversations, joiner, contents);
        EapolHops eapol = new EapolHops(conversations, joiner, contents);
        FrameDecoder decoder = new FrameDecoder(contents, radius::add, eapol::add);
        boolean whole = readFrames(decoder);
        decoder.finish();
        conversations.finish(reader.endNanos(), hop -> whole && radius.isServerSilent(hop));
        return contents.summary();
    }

    private boolean readFrames(FrameDecoder decoder) throws IOException {
        try {
            for (Frame frame = reader.next(); frame != null; frame = reader.next()) {
                contents.add(frame);
                decoder.decode(frame);
            }
            return true;
        } catch (EOFException e) {
            contents.warn("end", "The file is cut short after frame " + contents.frames() + ".");
        } catch (CaptureException e) {
            damaged(String.valueOf(e.getMessage()));
        } catch (ZipException e) {
            damaged("its gzip compression fails a check");
        }
        return false;
    }

    private void damaged(String problem) {
        contents.warn(
                "end",
                "The file is damaged after frame " + contents.frames() + ": " + problem + ". The rest was not read.");
    }
}
