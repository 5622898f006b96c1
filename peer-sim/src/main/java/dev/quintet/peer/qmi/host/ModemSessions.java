package dev.quintet.peer.qmi.host;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.qmi.Auth;
import dev.quintet.peer.qmi.AuthMessage;
import dev.quintet.peer.qmi.LittleEndian;
import dev.quintet.peer.qmi.Tlvs;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Starts one EAP session after another on a client id. */
public final class ModemSessions implements Supplier<Supplicant> {
    private final AuthClient client;
    private final List<EapMethod> methods;
    private final Tlvs start;
    private boolean started;

    public ModemSessions(AuthClient client, List<EapMethod> methods, Optional<Nai> identity, Optional<Nai> outer) {
        this.client = client;
        this.methods = methods;
        start = withIdentity(
                withIdentity(startFor(methods), Auth.TLV_IDENTITY, identity), Auth.TLV_META_IDENTITY, outer);
        // The codes only explain a failure, so a modem may decline this.
        client.attempt(AuthMessage.INDICATION_REGISTER, Tlvs.of(Auth.TLV_REPORT_NOTIFICATIONS, Octets.of(1)));
    }

    @Override
    public Supplicant get() {
        return begin(start);
    }

    /**
     * QMI cannot ask for a full authentication. But a re-authentication identity is shown once only (RFC 4186 section
     * 4.2.1.8), so asking for it in a session that goes no further uses it up.
     */
    public void spendReauthIdentities() {
        for (EapMethod method : methods) {
            begin(startFor(List.of(method)))
                    .receive(EapPacket.request(0, EapPacket.IDENTITY, Octets.EMPTY)
                            .encode());
        }
    }

    private Supplicant begin(Tlvs request) {
        if (started) {
            // Some modems may have ended the session with its result, and refuse this.
            client.attempt(AuthMessage.END_EAP_SESSION, Tlvs.NONE);
        }
        client.forgetIndications();
        client.call(AuthMessage.START_EAP_SESSION, request);
        started = true;
        return new ModemSupplicant(client);
    }

    private static Tlvs startFor(List<EapMethod> methods) {
        return Tlvs.of(Auth.TLV_METHODS, LittleEndian.of(Auth.methodMask(methods), 4));
    }

    private static Tlvs withIdentity(Tlvs fields, int type, Optional<Nai> identity) {
        return identity.map(nai -> fields.with(type, Tlvs.lv(nai.bytes()))).orElse(fields);
    }
}
