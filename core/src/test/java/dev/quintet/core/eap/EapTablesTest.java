package dev.quintet.core.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.table.Tables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class EapTablesTest {
    @TestFactory
    List<DynamicTest> packets() throws IOException {
        return Tables.in("packet", table -> {
            table.action("decode", in -> describe(EapPacket.parse(in.bytes()).orThrow()));
            table.action(
                    "re-encode", in -> EapPacket.parse(in.bytes()).orThrow().encode());
        });
    }

    @TestFactory
    List<DynamicTest> identities() throws IOException {
        return Tables.in("nai", table -> {
            table.action("decode", in -> describe(new Nai(in.bytes())));
            table.action("print", in -> new Nai(in.bytes()));
            table.action(
                    "in-realm", in -> new Nai(in.value()).inRealm(in.value().latin1()));
            table.action(
                    "without-nuls",
                    in -> new Nai(in.bytes()).withoutTrailingNuls().bytes());
            table.action("permanent", in -> {
                EapMethod method = in.method();
                Imsi imsi = new Imsi(in.word());
                return Nai.permanent(method, imsi, imsi.realm(in.number()));
            });
        });
    }

    private static String describe(EapPacket packet) {
        return packet.code() + " id=" + packet.identifier()
                + (packet.type() == EapPacket.NO_TYPE ? "" : " type=" + packet.type())
                + (packet.data().equals(Octets.EMPTY) ? "" : " data=" + packet.data());
    }

    private static String describe(Nai nai) {
        List<String> facts = new ArrayList<>(List.of("name=" + nai.username(), "realm=" + nai.realm()));
        nai.method().ifPresent(method -> facts.add(method.id()));
        nai.kind().ifPresent(kind -> facts.add(kind.name().toLowerCase(Locale.ROOT)));
        nai.imsi().ifPresent(imsi -> facts.add("imsi=" + imsi));
        facts.add(nai.isAnonymous() ? "anonymous" : "");
        facts.add(nai.isDecorated() ? "decorated" : "");
        facts.add(nai.isEncrypted() ? "encrypted" : "");
        facts.add(nai.looksLikeBareImsi() ? "bare-imsi" : "");
        facts.removeIf(String::isEmpty);
        return String.join(" ", facts);
    }
}
