package dev.quintet.server.identity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.TestDatabase;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Confirmation;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.ReauthContext;
import dev.quintet.service.database.Database;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;

@ParameterizedClass(name = "on its own database: {0}")
@ValueSource(booleans = {false, true})
class IdentityStoreTest {
    private static final Duration PSEUDONYM_LIFETIME = Duration.ofDays(30);
    private static final Duration REAUTH_LIFETIME = Duration.ofHours(1);
    private static final Event UNKNOWN = new Event.IdentityUnknown();
    private static final Event STORED = new Event.Stored();
    private static final AtomicLong lastImsi = new AtomicLong(1_019_900_000_000L);

    private final Imsi imsi = new Imsi("00" + lastImsi.incrementAndGet());
    private final List<IdentityStore> opened = new ArrayList<>();
    private final boolean ownDatabase;
    private final IdentityStore store;

    IdentityStoreTest(boolean ownDatabase) {
        this.ownDatabase = ownDatabase;
        this.store = open(Duration.ZERO);
    }

    @AfterEach
    void close() {
        opened.forEach(IdentityStore::close);
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void identitiesSurviveARestart(EapMethod method) {
        Confirmation.Full full = accepted(method);
        store.close();

        IdentityStore restarted = open(Duration.ZERO);
        assertThat(restarted.lookUp(pseudonym(full)).join()).isEqualTo(new Event.PseudonymKnown(imsi));
        assertThat(restarted.lookUp(reauthId(full)).join()).isEqualTo(new Event.ReauthKnown(full.context()));
    }

    @Test
    void aReauthenticationIdentityThatWasNeverConfirmedIsUnknown() {
        accepted(EapMethod.AKA);
        Confirmation.Full abandoned = challenged(EapMethod.AKA);

        assertThat(store.lookUp(reauthId(abandoned)).join()).isEqualTo(UNKNOWN);
        assertThat(store.claimedImsi(reauthId(abandoned))).contains(imsi);
    }

    @Test
    void eachIdentityExpiresAtItsOwnTime() {
        Confirmation.Full full = accepted(EapMethod.AKA);

        IdentityStore later = open(REAUTH_LIFETIME.plusSeconds(1));
        assertThat(later.lookUp(reauthId(full)).join()).isEqualTo(UNKNOWN);
        assertThat(later.lookUp(pseudonym(full)).join()).isEqualTo(new Event.PseudonymKnown(imsi));
        assertThat(open(PSEUDONYM_LIFETIME.plusSeconds(2))
                        .lookUp(pseudonym(full))
                        .join())
                .isEqualTo(UNKNOWN);
    }

    @Test
    void aFastReauthenticationDoesNotProlongTheContext() {
        Confirmation.Fast fast = continuing(accepted(EapMethod.AKA));
        assertThat(open(REAUTH_LIFETIME.dividedBy(2)).store(fast, 0).join()).isEqualTo(STORED);

        assertThat(open(REAUTH_LIFETIME.plusSeconds(1))
                        .lookUp(fast.next().orElseThrow())
                        .join())
                .isEqualTo(UNKNOWN);
    }

    @Test
    void expiryErasesTheRow() throws SQLException {
        accepted(EapMethod.AKA);
        new IdentityExpiry(after(Duration.ZERO)).run();
        assertThat(column("reauth_keys IS NULL")).containsExactly("f");
        new IdentityExpiry(after(REAUTH_LIFETIME.plusSeconds(1))).run();
        assertThat(column("imsi")).isEmpty();
    }

    @Test
    void identitiesInHexKeepWorkingUntilTheyExpire() throws SQLException {
        Confirmation.Full full = accepted(EapMethod.AKA);
        Nai pseudonym = inHex('2', newReauthId(EapMethod.AKA));
        assertThat(store.lookUp(pseudonym).join())
                .as("in a row that never had one")
                .isEqualTo(UNKNOWN);
        execute("UPDATE aaa.temporary_identity SET pseudonym_expiry = now() + interval '1 day' WHERE imsi = '" + imsi
                + "'");

        Nai reauthId = inHex('4', reauthId(full));
        assertThat(store.lookUp(reauthId).join()).isEqualTo(new Event.ReauthKnown(full.context()));
        assertThat(store.store(new Confirmation.Fast(imsi, EapMethod.AKA, reauthId, Optional.empty(), 1), 0)
                        .join())
                .isEqualTo(STORED);
        accepted(EapMethod.AKA);
        accepted(EapMethod.AKA);
        new IdentityExpiry(after(REAUTH_LIFETIME.plusSeconds(1))).run();
        assertThat(column("reauth_keys IS NULL")).containsExactly("t");
        assertThat(store.lookUp(pseudonym).join()).isEqualTo(new Event.PseudonymKnown(imsi));
        assertThat(open(Duration.ofDays(2)).lookUp(pseudonym).join()).isEqualTo(UNKNOWN);
    }

    @Test
    void aPseudonymWithAnyCharacterChangedIsUnknown() {
        String issued = pseudonym(accepted(EapMethod.AKA)).username();
        assertThat(issued).matches("2[A-Za-z0-9_-]{22}");
        for (int at = 0; at < issued.length(); at++) {
            StringBuilder changed = new StringBuilder(issued);
            changed.setCharAt(at, issued.charAt(at) == '3' ? '7' : '3');
            assertThat(store.lookUp(Nai.of(changed.toString())).join()).isEqualTo(UNKNOWN);
        }
    }

    @Test
    void oneOfManyRacersOnTwoServersSpendsAnIdentity() {
        Confirmation.Full full = accepted(EapMethod.SIM);
        List<IdentityStore> servers = List.of(store, open(Duration.ZERO));
        List<Confirmation.Fast> racers =
                Stream.generate(() -> continuing(full)).limit(40).toList();

        List<CompletableFuture<Event>> race = IntStream.range(0, racers.size())
                .mapToObj(index -> servers.get(index % 2).store(racers.get(index), 0))
                .toList();
        List<Event> results = race.stream().map(CompletableFuture::join).toList();

        assertThat(results).containsOnlyOnce(STORED);
        assertThat(store.lookUp(reauthId(full)).join()).isEqualTo(UNKNOWN);
        assertThat(store.lookUp(racers.get(results.indexOf(STORED)).next().orElseThrow())
                        .join())
                .isEqualTo(new Event.ReauthKnown(
                        new ReauthContext(imsi, full.context().keys(), 1, Octets.utf8("WLAN"))));
    }

    @Test
    void everyPseudonymResolvesWhateverCameAfterIt() {
        List<Nai> issued = Stream.concat(
                        Stream.of(challenged(EapMethod.AKA)),
                        Stream.generate(() -> accepted(EapMethod.AKA)).limit(5))
                .map(IdentityStoreTest::pseudonym)
                .toList();
        assertThat(issued)
                .doesNotHaveDuplicates()
                .allSatisfy(pseudonym ->
                        assertThat(store.lookUp(pseudonym).join()).isEqualTo(new Event.PseudonymKnown(imsi)));
    }

    @Test
    void revocationEndsEveryMethodsContextAndKeepsPseudonyms() {
        List<Confirmation.Full> all =
                Stream.of(EapMethod.values()).map(method -> accepted(method)).toList();

        assertThat(store.revoke(imsi).join()).isTrue();

        for (Confirmation.Full full : all) {
            assertThat(store.lookUp(reauthId(full)).join()).isEqualTo(UNKNOWN);
            assertThat(store.store(continuing(full), 0).join()).isInstanceOf(Event.CallFailed.class);
            assertThat(store.lookUp(pseudonym(full)).join()).isEqualTo(new Event.PseudonymKnown(imsi));
        }
    }

    @Test
    void aCancellationAtOneServerOvertakesAConversationAtAnotherButNotTheNext() {
        IdentityStore other = open(Duration.ZERO);
        long before = other.revocationNumber(imsi).join();
        Confirmation.Full overtaken = challenged(EapMethod.AKA);
        store.revoke(imsi).join();
        assertThat(other.store(overtaken, before).join()).isEqualTo(STORED);
        assertThat(other.lookUp(reauthId(overtaken)).join()).isEqualTo(UNKNOWN);

        Confirmation.Full next = challenged(EapMethod.AKA);
        assertThat(other.store(next, store.revocationNumber(imsi).join()).join())
                .isEqualTo(STORED);
        assertThat(store.lookUp(reauthId(next)).join()).isInstanceOf(Event.ReauthKnown.class);
    }

    @ParameterizedTest
    @CsvSource({
        "BARRED, BARRED, BARRED",
        "REMOVED, UNKNOWN_SUBSCRIBER, UNKNOWN_SUBSCRIBER",
        "REKEYED, BAD_IDENTITY, BAD_VECTOR"
    })
    void aWithdrawalHoldsWithoutAnyCancellation(String reason, Cause fast, Cause full) throws SQLException {
        Confirmation.Full lease = accepted(EapMethod.AKA);
        long before = store.revocationNumber(imsi).join();
        withdraw(reason);

        assertThat(open(Duration.ZERO).lookUp(reauthId(lease)).join()).isEqualTo(UNKNOWN);
        assertThat(cause(store.store(continuing(lease), 0))).isEqualTo(fast);
        assertThat(cause(store.store(challenged(EapMethod.SIM), before))).isEqualTo(full);
        assertThat(store.lookUp(reauthId(lease)).join()).isEqualTo(UNKNOWN);
    }

    @Test
    void aContextThatIsStoredWhileAWithdrawalCommitsIsVoid() throws SQLException {
        Confirmation.Full full;
        try (Connection hlr = TestDatabase.get().pool().getConnection();
                Statement statement = hlr.createStatement()) {
            hlr.setAutoCommit(false);
            statement.execute("SELECT aaa.withdraw('{" + imsi + "}', 'BARRED')");
            full = accepted(EapMethod.AKA);
            hlr.commit();
        }
        assertThat(cause(store.store(continuing(full), 0))).isEqualTo(Cause.BARRED);
    }

    @Test
    void theCancellationThatFollowsAWithdrawalErasesOnlyOlderContexts() throws SQLException {
        accepted(EapMethod.SIM);
        withdraw("REKEYED");
        Confirmation.Full later = accepted(EapMethod.AKA);

        assertThat(store.revoke(imsi).join()).isTrue();
        assertThat(column("string_agg(method, ',') FILTER (WHERE reauth_keys IS NOT NULL)"))
                .containsExactly("aka");
        assertThat(store.store(continuing(later), 0).join()).isEqualTo(STORED);

        execute("UPDATE aaa.revocation SET made = made - interval '2 minutes' WHERE imsi = '" + imsi + "'");
        assertThat(store.revoke(imsi).join()).isTrue();
        assertThat(column("count(reauth_keys)")).as("a later one is news").containsExactly("0");
    }

    @Test
    void aRevocationIsKeptAsLongAsAContextThatItVoids() throws SQLException {
        accepted(EapMethod.AKA);
        withdraw("BARRED");
        execute("UPDATE aaa.revocation SET made = made - interval '2 days' WHERE imsi = '" + imsi + "'");
        new IdentityExpiry(after(Duration.ZERO)).run();
        assertThat(revocations()).isOne();
        new IdentityExpiry(after(REAUTH_LIFETIME.plusSeconds(1))).run();
        assertThat(revocations()).isZero();
    }

    @Test
    void aRevocationThatTheDatabaseFailedIsTriedAgain() throws Exception {
        Confirmation.Full full = accepted(EapMethod.AKA);
        try (Connection connection = TestDatabase.get().pool().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(
                    "ALTER TABLE aaa.revocation ADD CONSTRAINT stuck CHECK (imsi <> '" + imsi + "') NOT VALID");
            assertThat(store.revoke(imsi).join()).isFalse();
            statement.execute("ALTER TABLE aaa.revocation DROP CONSTRAINT stuck");
        }

        for (int wait = 0; wait < 600 && !store.lookUp(reauthId(full)).join().equals(UNKNOWN); wait++) {
            Thread.sleep(100);
        }
        assertThat(store.lookUp(reauthId(full)).join()).isEqualTo(UNKNOWN);
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void theRowHoldsNoKeyInClear(EapMethod method) throws SQLException {
        MethodKeys keys = accepted(method).context().keys();

        assertThat(column("stored::text"))
                .singleElement()
                .asString()
                .contains(Octets.utf8("WLAN").hex())
                .doesNotContain(
                        keys.reauthKey().reveal().hex(),
                        keys.kAut().reveal().hex(),
                        keys.kEncr().reveal().hex());
    }

    private int revocations() {
        return JdbcClient.create(TestDatabase.get().pool())
                .sql("SELECT count(*) FROM aaa.revocation WHERE imsi = ?")
                .param(imsi.digits())
                .query(Integer.class)
                .single();
    }

    private void withdraw(String reason) throws SQLException {
        execute("SELECT aaa.withdraw('{" + imsi + "}', '" + reason + "')");
    }

    private static void execute(String sql) throws SQLException {
        try (Connection connection = TestDatabase.get().pool().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private static Cause cause(CompletableFuture<Event> stored) {
        return ((Event.CallFailed) stored.join()).failure().cause();
    }

    private IdentityStore open(Duration later) {
        try {
            opened.add(new IdentityStore(
                    after(later), TestDatabase.masterKey(), PSEUDONYM_LIFETIME, REAUTH_LIFETIME, Randomness.secure()));
            return opened.get(opened.size() - 1);
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    private Database after(Duration later) {
        return TestDatabase.get(Clock.offset(Clock.systemUTC(), later), ownDatabase);
    }

    /** Both kinds had the layout that re-authentication identities still have. */
    private static Nai inHex(char digit, Nai reauthId) {
        return Nai.of(digit + IdentityCipher.token(reauthId).orElseThrow().hex());
    }

    private Confirmation.Full challenged(EapMethod method) {
        MethodKeys keys =
                MethodKeys.unpack(method, new Secret(Randomness.secure().next(MethodKeys.packedSize(method))));
        return new Confirmation.Full(
                Optional.of(store.issuer().issue(method, IdentityKind.PSEUDONYM, imsi)),
                Optional.of(newReauthId(method)),
                new ReauthContext(imsi, keys, 0, Octets.utf8("WLAN")));
    }

    private Confirmation.Full accepted(EapMethod method) {
        Confirmation.Full full = challenged(method);
        assertThat(store.store(full, store.revocationNumber(imsi).join()).join())
                .isEqualTo(STORED);
        return full;
    }

    private Confirmation.Fast continuing(Confirmation.Full full) {
        return new Confirmation.Fast(imsi, full.method(), reauthId(full), Optional.of(newReauthId(full.method())), 1);
    }

    private Nai newReauthId(EapMethod method) {
        return store.issuer().issue(method, IdentityKind.REAUTH, imsi);
    }

    private static Nai pseudonym(Confirmation.Full full) {
        return full.pseudonym().orElseThrow();
    }

    private static Nai reauthId(Confirmation.Full full) {
        return full.reauthId().orElseThrow();
    }

    private List<String> column(String expression) throws SQLException {
        try (Connection connection = TestDatabase.get().pool().getConnection();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT " + expression
                        + " FROM aaa.temporary_identity AS stored WHERE imsi = '" + imsi + "'")) {
            return row.next() ? List.of(row.getString(1)) : List.of();
        }
    }
}
