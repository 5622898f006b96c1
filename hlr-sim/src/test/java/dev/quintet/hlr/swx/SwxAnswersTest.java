package dev.quintet.hlr.swx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Triplet;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.hlr.auc.VectorRequest;
import dev.quintet.hlr.auc.VectorResult;
import dev.quintet.hlr.status.SubscriberStatus;
import dev.quintet.wire.diameter.Avp;
import dev.quintet.wire.diameter.AvpException;
import dev.quintet.wire.diameter.AvpType;
import dev.quintet.wire.diameter.Avps;
import dev.quintet.wire.diameter.MultimediaAuth;
import dev.quintet.wire.diameter.Response;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.diameter.Swx;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwxAnswersTest {
    private static final Imsi IMSI = new Imsi("001010000000001");
    private static final List<Avp> MAR = new MultimediaAuth(IMSI, 99, Octets.utf8("WLAN"), Optional.empty()).request();

    private final List<VectorRequest> orders = new ArrayList<>();
    private VectorResult delivery = VectorResult.Refused.UNKNOWN_SUBSCRIBER;
    private SubscriberStatus status = SubscriberStatus.Missing.UNKNOWN_SUBSCRIBER;

    @ParameterizedTest
    @CsvSource({
        "UNKNOWN_SUBSCRIBER, 5001, true",
        "BARRED, 5003, false",
        "NO_NON_3GPP_ACCESS, 5450, true",
        "BAD_MAC_S, 4001, false",
        "DATABASE_UNAVAILABLE, 3004, false"
    })
    void eachRefusalHasItsResult(VectorResult.Refused refusal, int code, boolean experimental) throws AvpException {
        delivery = refusal;

        assertThat(serve(Swx.MULTIMEDIA_AUTH, MAR).result()).isEqualTo(new Result(code, experimental));
        assertThat(orders).containsExactly(new VectorRequest(IMSI, 5, true, Optional.empty(), Domain.WLAN, true));
    }

    @Test
    void refusesASubscriberWithTripletsOnlyAndAnotherScheme() throws AvpException {
        Triplet triplet =
                new Triplet(new Rand(Octets.zeros(16)), new Secret(Octets.zeros(4)), new Secret(Octets.zeros(8)));
        delivery = new VectorResult.Vectors(List.of(new VectorResult.Vector(Optional.empty(), Optional.of(triplet))));
        List<Avp> digest = List.of(
                Swx.user(IMSI),
                AvpType.SIP_AUTH_DATA_ITEM.group(AvpType.SIP_AUTHENTICATION_SCHEME.of("Digest-AKAv1-MD5")));

        assertThat(List.of(serve(Swx.MULTIMEDIA_AUTH, MAR), serve(Swx.MULTIMEDIA_AUTH, digest)))
                .map(Response::result)
                .containsOnly(Result.AUTH_SCHEME_NOT_SUPPORTED);
        assertThat(orders).hasSize(1);
    }

    @Test
    void saysThatAkaPrimeNeedsTheSeparationBit() throws AvpException {
        delivery = new VectorResult.Vectors(List.of());

        assertThat(new Avps(serve(Swx.MULTIMEDIA_AUTH, MAR).avps())
                        .bytes(AvpType.ERROR_MESSAGE)
                        .latin1())
                .contains("separation bit");
    }

    /** AN-Trusted, Supported-Features, Emergency-Services, Active-APN, DRMP and OC-Supported-Features. */
    @ParameterizedTest
    @CsvSource({"1503, 10415", "628, 10415", "1538, 10415", "1612, 10415", "301, 0", "621, 0"})
    void passesOverTheOptionalAvpsOfItsCommands(int code, int vendor) throws AvpException {
        List<Avp> request = Stream.concat(MAR.stream(), Stream.of(new Avp(code, vendor, true, Octets.EMPTY)))
                .toList();

        assertThat(serve(Swx.MULTIMEDIA_AUTH, request).result()).isEqualTo(Result.USER_UNKNOWN);
    }

    @Test
    void anUnknownAvpFailsARequestOnlyIfItIsMandatory() throws AvpException {
        assertThat(serve(Swx.MULTIMEDIA_AUTH, marWithUnknownAvp(false)).result())
                .isEqualTo(Result.USER_UNKNOWN);
        assertThatThrownBy(() -> serve(Swx.MULTIMEDIA_AUTH, marWithUnknownAvp(true)))
                .hasMessageContaining("AVP 9999");
    }

    @Test
    void anAssignmentTellsTheStanding() throws AvpException {
        assertThat(assign(Swx.REGISTRATION).result()).isEqualTo(Result.USER_UNKNOWN);

        status = new SubscriberStatus.Known(false, true, Optional.of("4912345"));
        assertThat(assign(Swx.REGISTRATION).avps()).contains(Swx.profile(false, Optional.of("4912345")));

        status = new SubscriberStatus.Known(false, false, Optional.empty());
        assertThat(Swx.bars(new Avps(assign(Swx.AAA_USER_DATA_REQUEST).avps()))).isTrue();

        status = new SubscriberStatus.Known(true, true, Optional.empty());
        int userDeregistration = 5;
        assertThat(assign(Swx.REGISTRATION).result()).isEqualTo(Result.AUTHORIZATION_REJECTED);
        assertThat(assign(userDeregistration)).isEqualTo(Response.of(Result.SUCCESS, Swx.user(IMSI)));
    }

    private static List<Avp> marWithUnknownAvp(boolean mandatory) {
        return Stream.concat(MAR.stream(), Stream.of(new Avp(9999, 0, mandatory, Octets.EMPTY)))
                .toList();
    }

    private Response assign(int type) throws AvpException {
        return serve(Swx.SERVER_ASSIGNMENT, Swx.assignment(IMSI, type));
    }

    private Response serve(int command, List<Avp> avps) throws AvpException {
        SwxAnswers answers = new SwxAnswers(
                order -> {
                    orders.add(order);
                    return CompletableFuture.completedFuture(delivery);
                },
                imsi -> CompletableFuture.completedFuture(status),
                Domain.WLAN);
        return answers.serve(command, new Avps(avps)).join();
    }
}
