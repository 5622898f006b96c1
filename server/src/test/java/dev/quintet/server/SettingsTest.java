package dev.quintet.server;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A setting that cannot work stops the start, with its key and the reason. */
class SettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        eap.methods=tls                                               | eap.methods must be
        eap.kdfs=2                                                    | with 1 among them
        conversations.store=redis                                     | must be memory or postgres
        radius.clients.a.address=192.0.2.0/33;radius.clients.a.secret=s | a.address must have a prefix length from 0 to 32
        radius.clients.a.address=0.0.0.0/0;radius.clients.a.secret=testing123 | a.secret must be a secret of your own
        policy.rules[0].action=maybe                                  | rules[0].action must be allow or deny
        policy.rules[0].imsi-prefix=65                                | must be 3 to 15 digits
        policy.rules[0].action=deny;policy.rules[0].notification=5    | must be 1031
        policy.rules[0].action=deny;policy.rules[0].vlan=5            | a reject carries no vlan
        policy.rules[0].vlan=4095                                     | vlan must be from 1 to 4094
        policy.rules[0].reply=Sesion-Timeout = 1                      | names Sesion-Timeout, which the dictionary lacks
        policy.rules[0].reply=Session-Timeout = 4294967296            | must give Session-Timeout a number from 0 to 4294967295
        policy.rules[0].reply=Framed-IP-Address = ::1                 | an IPv4 address
        policy.rules[0].reply=State = 0x01                            | belongs to the protocol itself
        policy.rules[0].reply=Vendor-311-16 = 0x01                    | belongs to the protocol itself
        history.max-entries=0                                         | history.max-entries must be from 1
        """)
    void isRefused(String lines, String problem) {
        assertThatThrownBy(() -> TestSettings.of(lines.split(";")))
                .rootCause()
                .hasMessageStartingWith("The setting quintet.")
                .hasMessageContaining(problem);
    }
}
