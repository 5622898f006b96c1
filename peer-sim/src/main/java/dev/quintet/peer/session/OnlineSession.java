package dev.quintet.peer.session;

import static java.util.Objects.requireNonNull;

import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.wire.radius.AccountingStatus;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.ErrorCause;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusDictionary;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.RadiusPipe;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stays online after an accept. It carries no traffic, so its records count time only. */
public final class OnlineSession {
    private static final Duration POLL = Duration.ofMillis(100);

    /** Acct-Terminate-Cause (RFC 2866 section 5.10). */
    public enum End {
        USER_REQUEST(1),
        SESSION_TIMEOUT(5),
        ADMIN_RESET(6);

        private final int value;

        End(int value) {
            this.value = value;
        }
    }

    /** {@code orders} is where Disconnect and CoA requests arrive. */
    public record Links(RadiusTransport accounting, RadiusPipe orders) {}

    private final Links links;
    private final List<RadiusAttribute> names;
    private final AttributeDictionary dictionary;
    private final Consumer<String> report;
    private final long start = System.nanoTime();
    private Duration interim;
    private Optional<Duration> deadline = Optional.empty();
    private volatile @Nullable End end;

    /** {@code names} are the attributes that identify the NAS and the session. */
    public OnlineSession(Links links, List<RadiusAttribute> names, Duration interim, Consumer<String> report) {
        this(links, names, interim, AttributeDictionary.builtIn(), report);
    }

    /** {@code dictionary} names the attributes of a Disconnect or CoA request in the report. */
    public OnlineSession(
            Links links,
            List<RadiusAttribute> names,
            Duration interim,
            AttributeDictionary dictionary,
            Consumer<String> report) {
        this.dictionary = dictionary;
        this.links = links;
        this.names = List.copyOf(names);
        this.interim = interim;
        this.report = report;
    }

    /** From any thread. */
    public void leave() {
        end = End.USER_REQUEST;
    }

    /** Returns once the Stop record is acknowledged. */
    public End run(RadiusPacket accept, Duration limit) throws RadiusTransport.NoAnswer, IOException {
        apply(accept);
        account(AccountingStatus.START, "Start", List.of());
        Duration lastRecord = Duration.ZERO;
        while (end == null) {
            Optional<RadiusPacket> order = links.orders().receive(POLL);
            if (order.isPresent()) {
                obey(order.get());
            }
            if (deadline.filter(time -> age().compareTo(time) >= 0).isPresent()) {
                end = End.SESSION_TIMEOUT;
            } else if (age().compareTo(limit) >= 0) {
                leave();
            } else if (end == null && age().minus(lastRecord).compareTo(interim) >= 0) {
                lastRecord = age();
                account(AccountingStatus.INTERIM, "Interim-Update", List.of());
            }
        }
        End last = requireNonNull(end);
        RadiusAttribute cause = RadiusAttribute.of(RadiusAttribute.ACCT_TERMINATE_CAUSE, last.value);
        account(AccountingStatus.STOP, "Stop (" + RadiusDictionary.field(cause).value() + ")", List.of(cause));
        return last;
    }

    private void obey(RadiusPacket packet) throws IOException {
        SharedSecret secret = links.accounting().secret();
        Order order = new Order(packet, names);
        if ((!order.isDisconnect() && packet.code() != RadiusPacket.COA_REQUEST)
                || !secret.verifiesHashedRequest(packet)
                || !order.isCurrent(Instant.now())) {
            report.accept("Ignored " + packet.title() + ": it is not a genuine and current Disconnect or CoA request.");
            return;
        }
        Optional<ErrorCause> objection = order.objection();
        RadiusPacket answer = secret.reply(
                packet,
                packet.code() + (objection.isEmpty() ? 1 : 2),
                objection.map(ErrorCause::attribute).stream().toList());
        links.orders().send(answer);
        String changes = order.changes().stream().map(dictionary::describe).collect(Collectors.joining(", "));
        report.accept(
                packet.title() + (changes.isEmpty() ? "" : " with " + changes) + ": answered with " + answer.title()
                        + objection.map(cause -> ", Error-Cause " + cause).orElse("") + ".");
        if (objection.isEmpty() && order.isDisconnect()) {
            end = End.ADMIN_RESET;
        } else if (objection.isEmpty()) {
            apply(packet);
        }
    }

    private void apply(RadiusPacket authorisation) {
        deadline = authorisation
                .number(RadiusAttribute.SESSION_TIMEOUT)
                .map(age()::plusSeconds)
                .or(() -> deadline);
        interim = authorisation
                .number(RadiusAttribute.ACCT_INTERIM_INTERVAL)
                .filter(seconds -> seconds > 0)
                .map(Duration::ofSeconds)
                .orElse(interim);
    }

    private void account(AccountingStatus status, String title, List<RadiusAttribute> more)
            throws RadiusTransport.NoAnswer {
        List<RadiusAttribute> record = new ArrayList<>(List.of(status.attribute()));
        record.addAll(names);
        if (status != AccountingStatus.START) {
            record.add(RadiusAttribute.of(RadiusAttribute.ACCT_SESSION_TIME, (int) age().toSeconds()));
        }
        record.addAll(more);
        links.accounting().account(record);
        report.accept("Accounting " + title + ": acknowledged.");
    }

    private Duration age() {
        return Duration.ofNanos(System.nanoTime() - start);
    }
}
