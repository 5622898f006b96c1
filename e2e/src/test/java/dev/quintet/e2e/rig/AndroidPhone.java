package dev.quintet.e2e.rig;

import static dev.quintet.e2e.rig.AndroidLibrary.call;
import static dev.quintet.e2e.rig.AndroidLibrary.field;

import android.content.Context;
import android.telephony.TelephonyManager;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.SessionKeys;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Supplicant;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;

/** Android's own EAP state machine, as Wi-Fi calling runs it, on a software card and behind our NAS. */
public final class AndroidPhone {
    public static final String REALM = "nai.epc.mnc001.mcc001.3gppnetwork.org";
    private static final int SUBSCRIPTION = 1;
    private static final int APPTYPE_USIM = 2;

    /** What it sends in EAP-Response/Identity, unless it has a re-authentication identity. */
    public Nai identity;

    /** The app keeps this between conversations, and the library its keys. */
    public Optional<Nai> reauthId = Optional.empty();

    private final AndroidLibrary library = AndroidLibrary.get();
    private final List<EapMethod> methods;
    private final Phone phone;

    public AndroidPhone(String imsi, Sqn sqn, EapMethod... methods) {
        this.methods = List.of(methods);
        phone = new Phone(imsi, Phone.KEYS, sqn, methods);
        identity = Nai.permanent(methods[0], new Imsi(imsi), REALM);
    }

    public Authentication authenticate(Service server) {
        Object machine = library.create(
                "com.android.internal.net.eap.statemachine.EapStateMachine",
                new Context(new TelephonyManager(phone.imsi, phone.card)),
                configuration(),
                new SecureRandom());
        return phone.authenticate(server, new Supplicant() {
            @Override
            public PeerStep receive(Octets eap) {
                return step(call(machine, "process", (Object) eap.toArray()));
            }

            @Override
            public Optional<PeerFailure> failure() {
                return Optional.empty();
            }
        });
    }

    private Object configuration() {
        Object builder = library.create("android.net.eap.EapSessionConfig$Builder");
        call(builder, "setEapIdentity", (Object) identity.bytes().toArray());
        for (EapMethod method : methods) {
            switch (method) {
                case SIM -> call(builder, "setEapSimConfig", SUBSCRIPTION, APPTYPE_USIM);
                case AKA -> call(builder, "setEapAkaConfig", SUBSCRIPTION, APPTYPE_USIM, akaOption());
                case AKA_PRIME -> call(builder, "setEapAkaPrimeConfig", SUBSCRIPTION, APPTYPE_USIM, "WLAN", false);
            }
        }
        return call(builder, "build");
    }

    private Object akaOption() {
        Object builder = library.create("android.net.eap.EapSessionConfig$EapAkaOption$Builder");
        reauthId.ifPresent(
                known -> call(builder, "setReauthId", (Object) known.bytes().toArray()));
        return call(builder, "build");
    }

    private PeerStep step(Object result) {
        return switch (result.getClass().getSimpleName()) {
            case "EapResponse" ->
                new PeerStep.Respond(
                        EapPacket.parse(octets(field(result, "packet"))).orThrow(IllegalStateException::new));
            case "EapSuccess" -> succeed(result);
            case "EapError" ->
                new PeerStep.Failed(new PeerFailure(
                        PeerFailure.Cause.PROTOCOL_ERROR, field(result, "cause").toString()));
            default -> new PeerStep.Failed(new PeerFailure(PeerFailure.Cause.SERVER_REFUSED, "EAP-Failure"));
        };
    }

    private PeerStep succeed(Object success) {
        reauthId = Optional.ofNullable(call(success, "getEapInfo"))
                .map(info -> new Nai(octets(call(info, "getReauthId"))));
        return new PeerStep.Succeeded(
                new SessionKeys(new Secret(octets(field(success, "msk"))), new Secret(octets(field(success, "emsk")))));
    }

    private static Octets octets(Object bytes) {
        return Octets.copyOf((byte[]) bytes);
    }
}
