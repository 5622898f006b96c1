package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.EapCodings;
import dev.quintet.card.apdu.EapEdition;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.apdu.Tlv;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.SessionKeys;
import dev.quintet.core.peer.PeerMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The files of a DF_EAP (TS 102 310 section 7), as views of its client. */
final class EapFiles {
    private static final int KEYS_SIZE = 2 * (2 + SessionKeys.KEY_SIZE);
    private static final int NAME_SIZE = 128;
    private static final int CURRENT_SIZE = 2 + Nai.MAX_SIZE;
    private static final int REAUTH_SIZE = 3 + Nai.MAX_SIZE + 4;
    private static final int TAG_REAUTH_ID = 0x80;
    private static final int TAG_COUNTER = 0x81;
    private static final int UNUSED = 0xff;

    private EapFiles() {}

    static List<Node> of(EapClient client, List<EapClient> all, EapEdition edition) {
        List<Node> files = new ArrayList<>(List.of(
                view(EapCodings.EF_EAPKEYS, KEYS_SIZE, () -> client.keys().map(EapFiles::keys)),
                Node.Elementary.view(
                        EapCodings.EF_EAPSTATUS,
                        () -> edition == EapEdition.DRAFT
                                ? statuses(all)
                                : Octets.of(client.status().code())),
                Node.Elementary.live(
                        EapCodings.EF_PUID,
                        Node.Access.ADM,
                        () -> fill(Optional.of(client.username().bytes()), NAME_SIZE),
                        content ->
                                client.setUsername(name(content).orElseThrow(() -> new Rejected(Status.WRONG_DATA)))),
                Node.Elementary.live(
                        EapCodings.EF_PS,
                        Node.Access.PIN,
                        () -> fill(client.remembered().pseudonym().map(Nai::bytes), Nai.MAX_SIZE),
                        content -> client.setPseudonym(name(content)))));
        if (edition == EapEdition.PUBLISHED) {
            files.add(view(
                    EapCodings.EF_CURID,
                    CURRENT_SIZE,
                    () -> client.currentIdentity()
                            .map(identity -> Octets.concat(
                                    identity.type(),
                                    Codings.counted(identity.nai().bytes())))));
            files.add(view(
                    EapCodings.EF_REID,
                    REAUTH_SIZE,
                    () -> client.remembered().reauth().map(EapFiles::reauth)));
            files.add(Node.Elementary.view(EapCodings.EF_REALM, () -> Codings.counted(Octets.utf8(client.realm()))));
        }
        return files;
    }

    private static Node view(int id, int size, Supplier<Optional<Octets>> value) {
        return Node.Elementary.view(id, () -> fill(value.get(), size));
    }

    private static Octets fill(Optional<Octets> value, int size) {
        Octets used = value.orElse(Octets.EMPTY);
        return used.padTo(Math.max(size, used.size()), UNUSED);
    }

    private static Optional<Nai> name(Octets content) {
        int end = content.latin1().indexOf(UNUSED);
        return end == 0 ? Optional.empty() : Optional.of(new Nai(end < 0 ? content : content.slice(0, end)));
    }

    private static Octets keys(SessionKeys keys) {
        return Octets.concat(
                Tlv.encode(EapCodings.TAG_MSK, keys.msk().reveal()),
                Tlv.encode(EapCodings.TAG_EMSK, keys.emsk().reveal()));
    }

    private static Octets statuses(List<EapClient> clients) {
        return Octets.concat(clients.stream()
                .map(client -> Octets.of(client.method().type(), client.status().code()))
                .toList());
    }

    private static Octets reauth(PeerMemory.Reauth context) {
        return Octets.concat(
                Tlv.encode(TAG_REAUTH_ID, context.identity().bytes()),
                Tlv.encode(TAG_COUNTER, Octets.ofNumber(context.counter(), 2)));
    }
}
