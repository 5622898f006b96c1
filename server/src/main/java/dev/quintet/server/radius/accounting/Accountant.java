package dev.quintet.server.radius.accounting;

import dev.quintet.server.outcome.Drop;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.radius.RadiusServer;
import dev.quintet.server.radius.Request;
import dev.quintet.server.runtime.ServerLoop;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import dev.quintet.service.support.Failures;
import dev.quintet.wire.radius.AccountingStatus;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.channel.EventLoop;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeoutException;

/** Acknowledges a record only once it is committed (RFC 2866 section 2). */
final class Accountant implements RadiusServer.Accounting, Outcome.Listener, AutoCloseable {
    private final GroupCommit<AccountingEvent, Boolean> writes;
    private final ClassToken tokens;
    private final EventLoop loop;
    private final Clock clock;
    private final MeterRegistry meters;

    Accountant(Database database, ClassToken tokens, ServerLoop loop, MeterRegistry meters) {
        this.writes = new GroupCommit<>("accounting", database, new UsageWrites());
        this.tokens = tokens;
        this.loop = loop.events();
        this.clock = database.clock();
        this.meters = meters;
    }

    @Override
    public void accept(Request request) {
        RadiusPacket packet = request.packet();
        Optional<Long> type = packet.number(RadiusAttribute.ACCT_STATUS_TYPE);
        Optional<Usage> usage = type.flatMap(AccountingStatus::of)
                .map(status -> new Usage(
                        status,
                        clock.instant()
                                .minusSeconds(packet.number(RadiusAttribute.ACCT_DELAY_TIME)
                                        .orElse(0L)),
                        request.origin().address().getAddress(),
                        request.origin().recipient(),
                        request.client(),
                        packet,
                        tokens.imsiIn(packet)));
        if (type.isEmpty()
                || usage.filter(known -> !known.isRestart()
                                && packet.find(RadiusAttribute.ACCT_SESSION_ID).isEmpty())
                        .isPresent()) {
            request.drop(Drop.Reason.MALFORMED, "its Accounting-Request has " + defect(packet) + ".");
        } else if (usage.isEmpty()) {
            // Tunnel and failure records concern no session here, and silence would only make the NAS repeat them.
            acknowledge(request, "other");
        } else {
            commit(request, usage.get());
        }
    }

    /** The accept does not wait for this. Its Start joins the same queue, behind it. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A failure is logged, and Class may still tell the IMSI.
    public void on(Outcome outcome) {
        Accept.of(outcome).ifPresent(writes::submit);
    }

    @Override
    public void close() {
        writes.close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The last stage takes every failure.
    private void commit(Request request, Usage usage) {
        writes.submit(usage)
                .whenCompleteAsync(
                        (stored, failure) -> {
                            if (failure == null) {
                                acknowledge(request, usage.status().name().toLowerCase(Locale.ROOT));
                            } else {
                                request.drop(
                                        Drop.Reason.STORE_UNAVAILABLE,
                                        "its accounting record could not be committed, so the NAS has to send it again. "
                                                + (failure instanceof TimeoutException
                                                        ? "The database did not answer in time."
                                                        : "The cause: " + Failures.reason(failure) + "."));
                            }
                        },
                        loop);
    }

    private static String defect(RadiusPacket packet) {
        return packet.find(RadiusAttribute.ACCT_STATUS_TYPE)
                .map(type -> type.size() == Integer.BYTES
                        ? "no Acct-Session-Id"
                        : "an Acct-Status-Type of " + type.size() + " bytes, which must have 4")
                .orElse("no Acct-Status-Type");
    }

    private void acknowledge(Request request, String status) {
        meters.counter("quintet.accounting.records", "status", status).increment();
        request.sign(RadiusPacket.ACCOUNTING_RESPONSE, List.of()).ifPresent(request::send);
    }
}
