package dev.quintet.core.peer;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.table.Arguments;
import dev.quintet.core.table.Interpreter;
import dev.quintet.core.table.Tables;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class PeerTablesTest {
    @TestFactory
    List<DynamicTest> conversations() throws IOException {
        return Tables.in("peer", table -> new Directives(table).addTo(table));
    }

    private static final class Directives {
        private final ScriptedCard card;
        private final PeerMemory.Store memory = PeerMemory.Store.inProcess();
        private final Deque<Octets> draws = new ArrayDeque<>();
        private PeerSettings settings;
        private EapPeer peer;
        private PeerStep step;

        Directives(Interpreter table) {
            card = new ScriptedCard(table);
        }

        void addTo(Interpreter table) {
            addSettings(table);
            table.setting("random", in -> draws.add(in.bytes()));
            table.setting("restart", in -> peer = null);
            table.setting("has-pseudonym", this::rememberPseudonym);
            table.setting("has-reauth", this::rememberReauth);
            table.action("receive", in -> receive(in.bytes()));
            table.action(
                    "failure", in -> peer.failure().map(Directives::describe).orElse("none"));
            table.action("memory", in -> describe(memory.load(in.method())));
            table.action("msk", in -> ((PeerStep.Succeeded) step).keys().msk().reveal());
            table.action("emsk", in -> ((PeerStep.Succeeded) step).keys().emsk().reveal());
            table.action("session-id", in -> ((PeerStep.Succeeded) step).sessionId());
        }

        private void addSettings(Interpreter table) {
            option(table, "peer", in -> {
                Imsi imsi = new Imsi(in.word());
                String realm = in.value().latin1();
                return PeerSettings.of(in.choices(EapMethod.class), imsi, realm);
            });
            option(table, "methods", in -> settings.withMethods(in.choices(EapMethod.class)));
            option(table, "quirks", in -> settings.withQuirks(Set.copyOf(in.choices(Quirk.class))));
            option(table, "conservative", in -> settings.withConservativePolicy(true));
            option(table, "no-result-indication", in -> settings.withResultIndication(false));
            option(table, "min-triplets", in -> settings.withChallengePolicy(settings.networkName(), in.number()));
            option(
                    table,
                    "network-name",
                    in -> settings.withChallengePolicy(in.bytes().latin1(), settings.minTriplets()));
            option(table, "permanent-identity", in -> settings.withIdentities(nai(in), settings.outerIdentity()));
            option(table, "outer-identity", in -> settings.withIdentities(settings.permanentIdentity(), nai(in)));
            option(
                    table,
                    "forward-secrecy",
                    in -> settings.withForwardSecrecy(
                            new ForwardSecrecy(in.choice(ForwardSecrecy.Mode.class), in.choices(EcdheGroup.class))));
        }

        private void option(Interpreter table, String directive, Function<Arguments, PeerSettings> change) {
            table.setting(directive, in -> {
                if (peer != null) {
                    throw new IllegalStateException("a conversation keeps its settings, so restart first");
                }
                settings = change.apply(in);
            });
        }

        private void rememberPseudonym(Arguments in) {
            EapMethod method = in.method();
            memory.save(method, new PeerMemory(nai(in), memory.load(method).reauth()));
        }

        private void rememberReauth(Arguments in) {
            EapMethod method = in.method();
            Nai identity = new Nai(in.value());
            int counter = in.number();
            PeerMemory.Reauth reauth =
                    new PeerMemory.Reauth(identity, MethodKeys.unpack(method, new Secret(in.bytes())), counter);
            memory.save(method, new PeerMemory(memory.load(method).pseudonym(), Optional.of(reauth)));
        }

        private String receive(Octets packet) {
            if (peer == null) {
                peer = new EapPeer(settings, card, memory, this::draw);
            }
            step = peer.receive(packet);
            if (step instanceof PeerStep.Respond respond) {
                return respond.packet().encode().hex();
            }
            if (step instanceof PeerStep.Discard discard) {
                return "discarded: " + discard.reason();
            }
            return step instanceof PeerStep.Failed failed ? "failed: " + describe(failed.failure()) : "succeeded";
        }

        private Octets draw(int size) {
            return Objects.requireNonNull(draws.poll(), "the peer needs a random line before this")
                    .requireSize(size, "random");
        }

        private static Optional<Nai> nai(Arguments in) {
            return Optional.of(new Nai(in.bytes()));
        }

        private static String describe(PeerFailure failure) {
            return failure.cause().id() + ": " + failure.explanation();
        }

        private static String describe(PeerMemory known) {
            return "pseudonym=" + known.pseudonym().map(Nai::toString).orElse("none") + " reauth="
                    + known.reauth()
                            .map(reauth -> reauth.identity() + " counter=" + reauth.counter())
                            .orElse("none");
        }
    }
}
