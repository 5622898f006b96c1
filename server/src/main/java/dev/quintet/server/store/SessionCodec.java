package dev.quintet.server.store;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.server.diagnosis.Answer;
import dev.quintet.server.diagnosis.Probe;
import dev.quintet.server.eap.EapStateCodec;
import dev.quintet.server.eap.ValueCodec;
import dev.quintet.server.encoding.FieldReader;
import dev.quintet.server.encoding.FieldWriter;
import dev.quintet.server.scenario.Fault;
import dev.quintet.server.scenario.FaultRun;
import dev.quintet.server.scenario.Reaction;
import dev.quintet.server.scenario.Scenario;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.session.NasInfo;
import dev.quintet.server.session.Ssid;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.DateTimeException;

/**
 * A session as bytes, for another replica: the format's version in four bytes, then its fields. To change any field, raise
 * the version and go on reading the old one.
 */
final class SessionCodec {
    static final int VERSION = 2;

    private SessionCodec() {}

    static Octets encode(EapSession session) {
        FieldWriter out = new FieldWriter().int32(VERSION);
        TraceCodec.writeTime(out, session.start());
        writeNas(out, session.nas());
        EapStateCodec.write(out, session.state());
        out.octets(session.outerIdentity().bytes()).optional(session.faultRun(), SessionCodec::writeFaultRun);
        TraceCodec.write(out, session.trace());
        return out.flag(session.askedHlr())
                .int64(session.revocationNumber())
                .optional(session.probe(), SessionCodec::writeProbe)
                .finish();
    }

    static Parsed<EapSession> decode(Octets bytes) {
        try {
            return Parsed.ok(read(new FieldReader(Version1.matches(bytes) ? Version1.toVersion2(bytes) : bytes)));
        } catch (MalformedException e) {
            return Parsed.malformed(e.problem());
        } catch (IllegalArgumentException
                | IndexOutOfBoundsException
                | ClassCastException
                | DateTimeException
                | ArithmeticException e) {
            // The value types check their own sizes. Their messages are left out, in case one quotes a key.
            return Parsed.malformed(
                    "a field has an invalid value (" + e.getClass().getSimpleName() + ")");
        }
    }

    private static EapSession read(FieldReader in) throws MalformedException {
        int version = in.int32();
        if (version != VERSION) {
            throw new MalformedException(
                    "its format has version " + version + ", and this release reads up to " + VERSION);
        }
        EapSession session = new EapSession(
                TraceCodec.readTime(in),
                readNas(in),
                EapStateCodec.read(in),
                ValueCodec.readNai(in),
                in.optional(SessionCodec::readFaultRun),
                TraceCodec.read(in),
                in.flag(),
                in.int64(),
                in.optional(SessionCodec::readProbe));
        in.expectEnd();
        return session;
    }

    private static void writeNas(FieldWriter out, NasInfo nas) {
        writeAddress(out, nas.address());
        out.text(nas.client())
                .octets(nas.nasIdentifier())
                .octets(nas.station())
                .octets(nas.calledStation())
                .optional(nas.ssid(), SessionCodec::writeSsid)
                .octets(nas.acctSessionId())
                .octets(nas.nasIpv4())
                .octets(nas.nasIpv6());
    }

    private static NasInfo readNas(FieldReader in) throws MalformedException {
        return new NasInfo(
                readAddress(in),
                in.text(),
                in.octets(),
                in.octets(),
                in.octets(),
                in.optional(field -> new Ssid(field.octets(), field.text())),
                in.octets(),
                in.octets(),
                in.octets());
    }

    private static void writeSsid(FieldWriter out, Ssid ssid) {
        out.octets(ssid.name()).text(ssid.source());
    }

    private static void writeAddress(FieldWriter out, InetSocketAddress address) {
        out.octets(Octets.copyOf(address.getAddress().getAddress())).int32(address.getPort());
    }

    private static InetSocketAddress readAddress(FieldReader in) throws MalformedException {
        try {
            return new InetSocketAddress(InetAddress.getByAddress(in.octets().toArray()), in.int32());
        } catch (UnknownHostException wrongSize) {
            throw FieldReader.unknown("NAS address");
        }
    }

    private static void writeProbe(FieldWriter out, Probe probe) {
        ValueCodec.writeImsi(out, probe.imsi());
        out.text(probe.diagnosisId())
                .constant(probe.method())
                .int32(probe.index())
                .text(probe.title())
                .flag(probe.exposesKey())
                .octets(probe.rand())
                .optional(probe.answer(), FieldWriter::constant);
    }

    private static Probe readProbe(FieldReader in) throws MalformedException {
        return new Probe(
                ValueCodec.readImsi(in),
                in.text(),
                in.constant(EapMethod.class),
                in.int32(),
                in.text(),
                in.flag(),
                in.octets(),
                in.optional(field -> field.constant(Answer.class)));
    }

    private static void writeFaultRun(FieldWriter out, FaultRun run) {
        Scenario scenario = run.scenario();
        out.text(scenario.prefix())
                .constant(scenario.fault())
                .int32(scenario.argument())
                .flag(scenario.afterAuthentication())
                .octets(run.opening().bytes())
                .octets(run.nonceMt())
                .flag(run.injected())
                .optional(
                        run.reaction(),
                        (field, reaction) -> field.text(reaction.answer())
                                .optional(reaction.allowed(), FieldWriter::flag)
                                .text(reaction.rule()));
    }

    private static FaultRun readFaultRun(FieldReader in) throws MalformedException {
        return new FaultRun(
                new Scenario(in.text(), in.constant(Fault.class), in.int32(), in.flag()),
                ValueCodec.readNai(in),
                in.octets(),
                in.flag(),
                in.optional(field -> new Reaction(field.text(), field.optional(FieldReader::flag), field.text())));
    }
}
