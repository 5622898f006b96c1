package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.nas.Verdict;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The built command against a lab. The API's many refusals are tested in hlr-sim. */
class SubscribersIT {
    private static final String K = "000102030405060708090a0b0c0d0e0f";
    private static final String OPC = "101112131415161718191a1b1c1d1e1f";

    private final Service lab = Service.sharedLab();

    @Test
    void barringAndRekeyingEndFastReauthentication() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        phone.accepted(lab);

        subscribers("bar", phone.imsi).expect(0);
        new EmbeddedDatabase(lab).awaitNoContext(phone.imsi);
        assertThat(phone.authenticate(lab).verdict()).isInstanceOf(Verdict.Failed.class);

        subscribers("unbar", phone.imsi).expect(0);
        phone.accepted(lab);

        subscribers("update", phone.imsi, "--k", K, "--opc", OPC).expect(0);
        new EmbeddedDatabase(lab).awaitNoContext(phone.imsi);
        assertThat(phone.authenticate(lab).verdict()).isInstanceOf(Verdict.Failed.class);
        new Phone(phone.imsi, new Milenage(Secret.fromHex(K), Secret.fromHex(OPC)), Sqn.ZERO, EapMethod.AKA)
                .accepted(lab);
    }

    @Test
    void whatIsAddedAndUpdatedCanBeFound() {
        String imsi = Service.unusedImsi();
        subscribers("add", Cli.keys(imsi), "--label", "R&D bench 3", "--ind-length", 4)
                .expect(0);

        assertThat(subscribers("update", imsi, "--sqn", "1000", "--res-length", 4, "--msisdn", "+15550100")
                        .expect(0)
                        .out())
                .contains("000000001000", "4 bits", "4 bytes", "15550100", "R&D bench 3")
                .doesNotContain(Cli.K, Cli.OPC);
        assertThat(subscribers("list", "--search", "r&d BENCH", "--json")
                        .expect(0)
                        .json()
                        .findValuesAsString("imsi"))
                .containsExactly(imsi);
        assertThat(subscribers("update", imsi, "--k", K).expect(2).err())
                .contains("opc")
                .doesNotContain(K);
    }

    @Test
    void noTableHoldsAKeyInClear() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        phone.accepted(lab);
        MethodKeys session =
                phone.memory.load(EapMethod.AKA).reauth().orElseThrow().keys();

        String dump = new EmbeddedDatabase(lab).ask("""
                SELECT string_agg(query_to_xml(
                    format('SELECT t::text FROM %I.%I t', schemaname, tablename), false, false, '')::text, '')
                FROM pg_tables WHERE schemaname IN ('aaa', 'hlr')
                """);

        assertThat(dump.contains(phone.imsi + ",milenage,") && dump.contains(phone.imsi + ",aka,"))
                .isTrue();
        assertThat(List.of(
                        Cli.K,
                        Cli.OPC,
                        session.reauthKey().reveal().hex(),
                        session.kAut().reveal().hex()))
                .noneMatch(key ->
                        dump.contains(key) || dump.contains(Octets.utf8(key).hex()));
    }

    @Test
    void aWrongMasterKeyStopsTheStartWithOneLine() {
        EmbeddedDatabase database = new EmbeddedDatabase(lab);

        Program.Result start = Cli.start(
                        Map.of("QUINTET_MASTER_KEY", K + OPC, "SPRING_DATASOURCE_PASSWORD", database.password()),
                        "hlr",
                        "--data",
                        Scratch.folder(),
                        "--gsup-port",
                        0,
                        "--http-port",
                        0,
                        "--spring.datasource.url=" + database.url(),
                        "--spring.datasource.username=quintet")
                .finish();

        assertThat(start.expect(2).err().lines())
                .singleElement()
                .asString()
                .contains("master key", "is not the one")
                .doesNotContain(K);
    }

    private Program.Result subscribers(Object... arguments) {
        return Cli.run("subscribers", List.of(arguments), "--data", lab.data);
    }
}
