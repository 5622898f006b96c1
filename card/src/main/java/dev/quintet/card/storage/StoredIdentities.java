package dev.quintet.card.storage;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.peer.PeerMemory;
import java.util.Map;
import java.util.Optional;

/** Pseudonyms and re-authentication contexts, kept in a card's memory under one owner's name. */
public final class StoredIdentities implements PeerMemory.Store {
    private static final String PSEUDONYM = "pseudonym";
    private static final String REAUTH_ID = "reauth.identity";
    private static final String REAUTH_KEYS = "reauth.keys";
    private static final String REAUTH_COUNTER = "reauth.counter";

    private final CardMemory card;
    private final String owner;
    private final PeerMemory.Store loaded = PeerMemory.Store.inProcess();

    private StoredIdentities(CardMemory card, String owner) {
        this.card = card;
        this.owner = owner;
    }

    public static StoredIdentities open(CardMemory card, String owner) throws MalformedException {
        StoredIdentities store = new StoredIdentities(card, owner);
        for (EapMethod method : EapMethod.values()) {
            store.loaded.save(method, store.read(method));
        }
        return store;
    }

    @Override
    public PeerMemory load(EapMethod method) {
        return loaded.load(method);
    }

    @Override
    public void save(EapMethod method, PeerMemory memory) {
        Optional<PeerMemory.Reauth> reauth = memory.reauth();
        card.write(Map.of(
                name(method, PSEUDONYM),
                        memory.pseudonym()
                                .map(pseudonym -> pseudonym.bytes().hex())
                                .orElse(""),
                name(method, REAUTH_ID),
                        reauth.map(context -> context.identity().bytes().hex()).orElse(""),
                name(method, REAUTH_KEYS),
                        reauth.map(context -> context.keys().pack().reveal().hex())
                                .orElse(""),
                name(method, REAUTH_COUNTER),
                        reauth.map(context -> Integer.toString(context.counter()))
                                .orElse("")));
        loaded.save(method, memory);
    }

    private PeerMemory read(EapMethod method) throws MalformedException {
        Optional<Nai> pseudonym = card.find(name(method, PSEUDONYM), StoredIdentities::parseIdentity);
        Optional<Nai> reauthId = card.find(name(method, REAUTH_ID), StoredIdentities::parseIdentity);
        if (reauthId.isEmpty()) {
            return new PeerMemory(pseudonym, Optional.empty());
        }
        MethodKeys keys =
                MethodKeys.unpack(method, card.readSecret(name(method, REAUTH_KEYS), MethodKeys.packedSize(method)));
        return new PeerMemory(
                pseudonym,
                Optional.of(new PeerMemory.Reauth(
                        reauthId.get(), keys, card.readNumber(name(method, REAUTH_COUNTER), 0, 0xffff))));
    }

    public static Parsed<Nai> parseIdentity(String hex) {
        return hex.length() > 2 * Nai.MAX_SIZE
                ? Parsed.malformed("is longer than " + Nai.MAX_SIZE + " bytes")
                : Octets.parseHex(hex).map(Nai::new);
    }

    private String name(EapMethod method, String field) {
        return owner + "." + method.id() + "." + field;
    }
}
